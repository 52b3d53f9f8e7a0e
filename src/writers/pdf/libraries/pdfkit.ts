export { default as Document } from "pdfkit";
export { default as drawSvg } from "svg-to-pdfkit";
