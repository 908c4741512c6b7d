import fc from "fast-check";

// The same cases on every run, so that a failure can be repeated. TEST_SEED explores others.
fc.configureGlobal({ seed: Number(process.env.TEST_SEED ?? 20_261_201) });
