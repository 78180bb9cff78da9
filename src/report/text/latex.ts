const SPELLINGS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([..."#$%&_"].map((sign) => [sign, `\\${sign}`])),
  ...{
    "{": "$\\{$",
    "}": "$\\}$",
    "\\": "$\\backslash$",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "~": "\\~{}",
    "^": "\\^{}",
  },
  // Each of these would join the next into a dash or another mark, and some languages make " a command.
  ...{ "-": "-{}", "`": "\\`{}", '"': "{\\ttfamily\\char34}" },
  ...{ "–": "--", "—": "---", "−": "$-$", "‘": "`", "’": "'", "“": "``", "”": "''", "…": "\\ldots{}", "·": "$\\cdot$" },
  ...{
    "±": "$\\pm$",
    "×": "$\\times$",
    "∞": "$\\infty$",
    "≤": "$\\le$",
    "≥": "$\\ge$",
    "≈": "$\\approx$",
    "≠": "$\\ne$",
  },
  ...{ "°": "$^\\circ$", "→": "$\\to$", "²": "$^2$", "³": "$^3$", µ: "$\\mu$", ı: "\\i{}" },
  ...named("ßss æae ÆAE œoe ŒOE øo ØO łl ŁL §S", (name) => `\\${name}{}`),
  ...named(
    "αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau " +
      "υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega",
    (name) => `$\\${name}$`,
  ),
};
/** A combining mark → the command that puts it on a letter. */
const ACCENTS = named(
  "\u0300` \u0301' \u0302^ \u0303~ \u0304= \u0306u \u0307. \u0308\" \u030ar \u030bH \u030cv \u0327c",
  (name) => `\\${name}`,
);

/** Each word of `list` is a character and then its name. */
function named(list: string, spell: (name: string) => string): Record<string, string> {
  return Object.fromEntries(list.split(" ").map((word) => [word[0], spell(word.slice(1))]));
}

/** Any text, in ASCII that LaTeX sets with no package. A character that its own fonts lack is given by its number. */
export function latexText(text: string): string {
  const spell = (letter: string): string => {
    if (Object.hasOwn(SPELLINGS, letter)) return SPELLINGS[letter];
    if (/[\s\p{Cc}]/u.test(letter)) return " ";
    if (/[ -~]/.test(letter)) return letter;
    const [base, mark, more] = letter.normalize("NFD");
    if (/[a-z]/i.test(base) && ACCENTS[mark] && !more) return `${ACCENTS[mark]}{${base}}`;
    return `[U+${letter.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
  };
  return [...text.normalize("NFC")]
    .map(spell)
    .join("")
    .replace(/-\{\}(?!-)/g, "-");
}
