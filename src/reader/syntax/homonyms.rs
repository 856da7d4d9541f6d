//! Names that are a letter in one text and a function or a constant in another: S, N, H, γ, Γ, ζ, ψ and λ.

use super::notation::Notation;
use super::tokens::{Kind, Token};
use super::words::{IDENTITY, greek_letter, is_letter};
use crate::reader::flaw::Flaw;
use crate::reader::refusal::Cause;

/// Two ways to write one letter. A text that has both may mean two.
const VARIANTS: [[&str; 2]; 5] = [
    [r"\phi", r"\varphi"],
    [r"\epsilon", r"\varepsilon"],
    [r"\theta", r"\vartheta"],
    [r"\rho", r"\varrho"],
    ["l", r"\ell"],
];

struct Context<'a> {
    tokens: &'a [Token],
    text: &'a [char],
    notation: Notation,
}

/// The tokens with each of these names as what it stands for.
pub fn resolve(tokens: Vec<Token>, text: &[char], notation: Notation) -> Result<Vec<Token>, Flaw> {
    let context = Context { tokens: &tokens, text, notation };
    context.refuse_variants()?;
    (0..tokens.len()).map(|at| Ok(Token { kind: context.meaning(at)?, span: tokens[at].span.clone() })).collect()
}

impl Context<'_> {
    fn kind(&self, at: usize) -> Option<&Kind> {
        self.tokens.get(at).map(|token| &token.kind)
    }

    fn typed(&self, at: usize) -> String {
        self.text[self.tokens[at].span.clone()].iter().collect()
    }

    /// The Greek letter that has the name of this function, as `\psi`, `Psi` and `\[Zeta]` do.
    fn named_letter(&self, at: usize) -> Option<char> {
        match self.typed(at).strip_prefix(r"\[").map(|name| name.trim_end_matches(']')) {
            Some(name) => greek_letter(&name.strip_prefix("Capital").map_or(name.to_ascii_lowercase(), str::to_owned)),
            None => greek_letter(self.typed(at).trim_start_matches('\\')),
        }
    }

    /// The tokens of the group or the single token that starts here.
    fn group(&self, at: usize) -> &[Token] {
        let (rest, mut depth) = (&self.tokens[at.min(self.tokens.len())..], 0);
        let last = rest.iter().position(|token| {
            depth += token.kind.depth_change();
            depth <= 0
        });
        &rest[..last.map_or(rest.len(), |last| last + 1)]
    }

    /// Whether a bracket follows, perhaps after an exponent, as in Γ²(n).
    fn has_argument(&self, at: usize) -> bool {
        match self.kind(at + 1) {
            Some(Kind::Caret) => self.kind(at + 2 + self.group(at + 2).len()) == Some(&Kind::Open('(')),
            next => matches!(next, Some(Kind::Open(_))),
        }
    }

    /// Whether it is a word of one letter, with a bracket right behind it.
    fn looks_like_call(&self, at: usize) -> bool {
        let span = &self.tokens[at].span;
        span.len() == 1
            && matches!(self.text.get(span.end), Some('(' | '['))
            && (span.start == 0 || !is_letter(self.text[span.start - 1]))
    }

    /// Whether the letter also stands where it can be no function.
    fn is_variable(&self, letter: char) -> bool {
        (0..self.tokens.len()).any(|at| match &self.tokens[at].kind {
            Kind::Letter(other) => *other == letter && !self.looks_like_call(at),
            Kind::Function(_) => self.named_letter(at) == Some(letter) && !self.has_argument(at),
            _ => false,
        })
    }

    fn meaning(&self, at: usize) -> Result<Kind, Flaw> {
        Ok(match &self.tokens[at].kind {
            &Kind::Letter(letter @ ('S' | 'N')) if self.looks_like_call(at) && self.converts(letter, at) => {
                Kind::Function(IDENTITY.to_owned())
            }
            &Kind::Letter(letter @ ('H' | 'ζ' | 'ψ')) if self.looks_like_call(at) && !self.is_variable(letter) => {
                Kind::Function(letter.to_string())
            }
            Kind::Function(name) if name == "gamma" => self.gamma(at)?,
            function @ Kind::Function(_) => {
                self.named_letter(at).filter(|letter| self.is_variable(*letter)).map_or(function.clone(), Kind::Letter)
            }
            Kind::Lambda if self.kind(at + 2) != Some(&Kind::Colon) => Kind::Letter('λ'),
            other => other.clone(),
        })
    }

    /// Whether this is Mathematica's N[…], or the S(…) or N(…) of SymPy or Sage, which only make a number of their argument.
    fn converts(&self, letter: char, at: usize) -> bool {
        let has = |is_it: fn(&Kind) -> bool| self.group(at + 1).iter().any(|token| is_it(&token.kind));
        match self.notation {
            Notation::Mathematica => letter == 'N' && self.kind(at + 1) == Some(&Kind::Open('[')),
            Notation::Python => !self.is_variable(letter),
            Notation::Call => {
                !self.is_variable(letter)
                    && (has(|kind| *kind == Kind::Sigma) || !has(|kind| matches!(kind, Kind::Letter(_))))
            }
            _ => false,
        }
    }

    /// The word `gamma` is Γ in most systems, Euler's constant in Maple and the OEIS, and otherwise a letter.
    fn gamma(&self, at: usize) -> Result<Kind, Flaw> {
        let (span, has_argument) = (self.tokens[at].span.clone(), self.has_argument(at));
        let function = Kind::Function("gamma".to_owned());
        if self.typed(at) != "gamma" {
            return if has_argument { Ok(function) } else { Err(Flaw::new(Cause::GammaWithoutArgument, span)) };
        }
        match (self.notation, has_argument) {
            (Notation::Maple, true) => Err(Flaw::new(Cause::GammaInMaple, span.clone()).or_write(span, "GAMMA")),
            (Notation::Maple, false) => Err(Flaw::new(Cause::Irrational("gamma".to_owned()), span)),
            (Notation::Mathematica, true) if self.kind(at + 1) != Some(&Kind::Open('[')) => Ok(Kind::Letter('γ')),
            (_, true) => Ok(function),
            (Notation::Mathematica | Notation::Python, false) => Ok(Kind::Letter('γ')),
            (_, false) => Err(Flaw::new(Cause::AmbiguousGamma, span.clone()).or_write(span, "γ")),
        }
    }

    fn refuse_variants(&self) -> Result<(), Flaw> {
        let letters = || (0..self.tokens.len()).filter(|at| matches!(self.tokens[*at].kind, Kind::Letter(_)));
        for variants in VARIANTS {
            if let [Some(_), Some(second)] = variants.map(|variant| letters().find(|at| self.typed(*at) == variant)) {
                let cause = Cause::AmbiguousVariants(variants.map(str::to_owned));
                return Err(Flaw::new(cause, self.tokens[second].span.clone()));
            }
        }
        Ok(())
    }
}
