export { default as drawSvg } from "svg-to-pdfkit";
