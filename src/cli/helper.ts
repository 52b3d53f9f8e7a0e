/** The launcher of a build's further threads. */
import { Bundles } from "../host/bundles.js";
import type * as FullBundle from "./full-bundle.js";

void (new Bundles(`${import.meta.dirname}/bundles`, require).load("commands") as typeof FullBundle).help();
