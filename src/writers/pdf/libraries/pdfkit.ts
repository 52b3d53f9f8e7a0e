export { default as Document } from "pdfkit";
