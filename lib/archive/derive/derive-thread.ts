// Runs in each thread of `DeriveThreads`. An export is a job, which takes one value.
export { readPieces } from "@/lib/archive/import/read-piece";
export { deriveStored } from "./from-stored";
