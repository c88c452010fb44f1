"""What the LaTeX commands used in calculations print."""


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


def _table(pairs: str) -> dict[str, str]:
    words = pairs.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_GREEK = _table("""
    alpha α  beta β  gamma γ  delta δ  epsilon ε  zeta ζ  eta η  theta θ  iota ι  kappa κ  lambda λ  mu μ
    nu ν  xi ξ  omicron ο  pi π  rho ρ  sigma σ  tau τ  upsilon υ  phi φ  chi χ  psi ψ  omega ω
""")

_SIGNS = _table("""
    cdot ·  cdotp ·  centerdot ·  textperiodcentered ·  bullet ∙  times ×  texttimes ×  div ÷  ast *  star *
    pm ±  mp ∓  slash /  backslash \\  colon :  le ≤  leq ≤  leqslant ≤  ge ≥  geq ≥  geqslant ≥  lt <  gt >
    ll ≪  gg ≫  ne ≠  neq ≠  approx ≈  thickapprox ≈  simeq ≃  cong ≅  sim ∼  equiv ≡  propto ∝  coloneqq :=
    to →  rightarrow →  longrightarrow →  Rightarrow ⇒  Longrightarrow ⇒  implies ⇒  leftarrow ←  gets ←
    Leftarrow ⇐  leftrightarrow ↔  Leftrightarrow ⇔  iff ⇔  uparrow ↑  downarrow ↓
    dots …  ldots …  cdots …  dotsc …  dotsb …  textellipsis …  circ ∘  degree °  textdegree °  prime ′
    sum ∑  prod ∏  int ∫  oint ∮  partial ∂  nabla ∇  infty ∞  in ∈  notin ∉  perp ⊥  parallel ∥  angle ∠
    varnothing ∅  emptyset ∅  diameter ⌀  oslash ⊘  ell ℓ  checkmark ✓  surd √  triangle △  vartheta ϑ
    lbrack [  rbrack ]  lbrace {  rbrace }  langle ⟨  rangle ⟩  lceil ⌈  rceil ⌉  lfloor ⌊  rfloor ⌋
    vert |  lvert |  rvert |  mid |  Vert ‖  lVert ‖  rVert ‖  | ‖
""")

_SPACES = {
    **dict.fromkeys(("quad", "qquad", "hfill"), "\t"),
    **dict.fromkeys((",", ";", ":", ">", " ", "\n", "\t", "space", "enspace", "thinspace"), " "),
}

SYMBOLS = {
    **{prefix + name: letter for name, letter in _GREEK.items() for prefix in ("", "var", "up")},
    **{prefix + name.title(): letter.upper() for name, letter in _GREEK.items() for prefix in ("", "var")},
    **_SIGNS,
    **_SPACES,
}

FRACTIONS = _names("frac dfrac tfrac cfrac nicefrac sfrac")
TEXTS = _names("text textrm textit textbf textsf texttt textnormal textup emph mbox hbox")
WRAPPERS = _names("""
    mathrm mathit mathbf mathsf mathtt mathcal mathbb mathfrak mathscr mathnormal boldsymbol bm pmb
    boxed fbox underline underbrace overbrace mathop mathbin mathrel mathord ensuremath smash substack num si unit
""")
SIZERS = _names("left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr")
SILENT = _names("""
    displaystyle textstyle scriptstyle scriptscriptstyle limits nolimits nonumber notag hline rm it bf
    small large Large normalsize mathstrut strut allowbreak ! / -
""")
DISCARDING = _names("label color textcolor phantom vphantom hphantom vspace cline")
"""These print nothing of their first argument."""

ACCENTS = {
    "bar": "\u0304",
    "overline": "\u0304",
    "hat": "\u0302",
    "widehat": "\u0302",
    "tilde": "\u0303",
    "widetilde": "\u0303",
    "dot": "\u0307",
    "ddot": "\u0308",
    "vec": "\u20d7",
    "overrightarrow": "\u20d7",
}

ENVIRONMENT_BRACKETS = {"pmatrix": "()", "bmatrix": "[]", "vmatrix": "||", "Bmatrix": "{}", "cases": "{"}
ENVIRONMENTS_WITH_LAYOUT = _names("array tabular alignat alignedat")
"""These take a column layout as an argument."""
