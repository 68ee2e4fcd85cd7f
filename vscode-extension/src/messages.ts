/** What a panel and the page inside it tell each other. */

export type ToPage = { place: "content" | "verdict"; css: string; html: string };

export type FromPage =
  | { kind: "ready" }
  | { kind: "apply"; step: string }
  | { kind: "reveal"; name: string }
  | { kind: "try"; word: string | null };
