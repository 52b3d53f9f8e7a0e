import type { Image } from "../../document/tree.js";
import type { Place } from "../../host/diagnostics.js";
import type { Host } from "../../host/host.js";

/** The image with its `file`, if there is one. */
export function locatedImage(image: Image, file: string, place: Place, host: Host): Image {
  if (!file.includes("\0") && host.read(file, place)) return { ...image, file };
  host.diagnostics.report("warning", "missing-image", `cannot find the image ${image.url}`, place, {
    hint: "its description is shown.",
  });
  return image;
}
