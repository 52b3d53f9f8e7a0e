import { binding } from "../reader/binding.js";

export const microtype = binding(() => ({
  ignored: {
    "": "lsstyle",
    "s o": "textls",
    m: "microtypesetup microtypecontext",
    "o m": "UseMicrotypeSet DisableLigatures",
    "s o m m": "DeclareMicrotypeSet",
    "o m m": "SetTracking SetProtrusion SetExpansion",
  },
}));
