import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

// The commands that tests start must find neither this machine's TeX, nor the user's cache, nor CTAN.
const env = {
  DTXKIT_TEXMF: "none",
  DTXKIT_REPOSITORY: resolve("out/no-repository"),
  XDG_CACHE_HOME: resolve("out/test-cache"),
};

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { name: "unit", env, include: ["test/**/*.test.ts"], exclude: ["test/system/**"], testTimeout: 60_000 } },
      {
        test: {
          name: "system",
          env,
          include: ["test/system/**/*.test.ts"],
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
    ],
  },
});
