import { defineConfig } from "vitest/config";

export default defineConfig({
  // Without isolation, mathjs is imported once for each worker and not once for each file.
  test: { include: ["test/**/*.test.ts"], isolate: false, maxWorkers: 2, testTimeout: 60_000, hookTimeout: 60_000 },
});
