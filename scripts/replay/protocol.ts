// The messages between the runner and a worker.
import type { Question } from "../docs/facts.ts";
import type { Order } from "../export/own-design.ts";
import type { Errand } from "../mutate/own-design.ts";
import type { Contents, Failure, Verdict } from "./results.ts";

/** Lemmas not to try again, by their place among those that the script states, with the reason. */
export type Abandoned = readonly (readonly [place: number, reason: string])[];

export type Request =
  | { readonly kind: "load"; readonly file: string; readonly abandoned: Abandoned }
  /** A worker that records is told the file under which to list the theorem. */
  | { readonly kind: "prove"; readonly name: string; readonly recordAs?: string | undefined }
  | { readonly kind: "export"; readonly file: string; readonly order: Order }
  | { readonly kind: "mutate"; readonly file: string; readonly errand: Errand }
  | { readonly kind: "consult"; readonly question: Question };

/** One of these ends each request. After `stopped` the worker is gone. */
export type Reply =
  | { readonly kind: "ready" }
  | { readonly kind: "loaded"; readonly contents: Contents }
  | { readonly kind: "refused"; readonly failure: Failure }
  /** `frames` continue the worker's section of the record, in base 64. */
  | { readonly kind: "judged"; readonly verdict: Verdict; readonly frames?: readonly string[] }
  | { readonly kind: "answered"; readonly answer: unknown }
  | { readonly kind: "stopped"; readonly reason: string; readonly place?: number | undefined };

/** These come at any time. */
export type Notice =
  | { readonly kind: "input"; readonly file: string }
  | { readonly kind: "output"; readonly text: string }
  | { readonly kind: "proving"; readonly place: number | undefined };
