// The page's own words, in the first of the browser's languages that it has. The library's are in English.
import { english } from "./text_en.ts";
import { portuguese } from "./text_pt.ts";

const wanted = [new URLSearchParams(location.search).get("lang") ?? "", ...navigator.languages];

export const text = /^pt/i.test(wanted.find((language) => /^(en|pt)\b/i.test(language)) ?? "")
  ? portuguese
  : english;
