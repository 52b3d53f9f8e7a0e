// @ts-expect-error pdfkit's types are older than this function.
import { registerStdFonts } from "pdfkit";

export { default as Document } from "pdfkit";
export const registerFonts: (...metrics: object[]) => void = registerStdFonts;
