//! The printer for one line of text: plain, as code, or for reading.

use super::letters::code_name;
use super::link::Link;
use super::tree::{BARE, Binding, Head, Math, Operator};

/// Python converts no longer integer from text, unless it is told to.
pub const PYTHON_DIGITS: usize = 4000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// `5/6*x^2`. It reads back.
    Plain,
    /// The same with names that no system has taken: for PARI/GP, Sage, Mathematica and Maple.
    Code,
    /// `Rational(5, 6)*x**2`.
    SymPy,
    /// Within a sentence in a terminal.
    Prose,
    /// On a canvas, with such scripts as Unicode has.
    Label,
}

impl Math {
    /// With spaces in its outermost sum.
    pub fn text(&self, target: Target) -> String {
        Printer { target, is_tight: false, quoted: None }.print(self)
    }

    pub fn plain(&self) -> String {
        self.text(Target::Plain)
    }

    /// The same with no spaces but beside a Σ.
    pub fn compact(&self) -> String {
        Printer { target: Target::Plain, is_tight: true, quoted: None }.print(self)
    }
}

#[derive(Clone, Copy)]
struct Printer {
    target: Target,
    is_tight: bool,
    /// A letter that PARI must not evaluate.
    quoted: Option<char>,
}

impl Printer {
    fn is_for_reading(self) -> bool {
        matches!(self.target, Target::Prose | Target::Label)
    }

    fn tight(self, math: &Math) -> String {
        Self { is_tight: true, ..self }.print(math)
    }

    fn held(self, math: &Math, least: Binding) -> String {
        let is_call = self.target == Target::SymPy && math.is_number();
        if math.binding() < least && !is_call { format!("({})", self.tight(math)) } else { self.print(math) }
    }

    fn minus(self) -> &'static str {
        if self.target == Target::Label { "−" } else { "-" }
    }

    fn print(self, math: &Math) -> String {
        match (&math.head, &math.parts[..]) {
            (Head::Numeral(digits), _) if self.target == Target::SymPy && digits.len() > PYTHON_DIGITS => {
                format!("int(\"{digits}\")")
            }
            (Head::Numeral(text) | Head::Words(text), _) => text.clone(),
            (Head::Letter(letter), _) => self.letter(*letter),
            (Head::Negation, parts) => format!("{}{}", self.minus(), self.held(&parts[0], Binding::Quotient)),
            (Head::Sum, _) => self.sum(math),
            (Head::Product, factors) => self.product(factors),
            (Head::Quotient, parts) if self.target == Target::SymPy && math.is_number() => {
                format!("Rational({})", self.listed(parts, ", "))
            }
            (Head::Quotient, [above, below]) if self.is_for_reading() && above.ends_in_bare_call() => {
                format!("({})/{}", self.print(above), self.held(below, Binding::Power))
            }
            // Else a/b/c would leave open which slash is that of the level.
            (Head::Level(_), [above, below]) if above.any(&|part| part.head == Head::Quotient) => {
                format!("({})/{}", self.tight(above), self.held(below, Binding::Power))
            }
            (Head::Quotient | Head::Level(_), parts) => {
                format!("{}/{}", self.held(&parts[0], Binding::Quotient), self.held(&parts[1], Binding::Power))
            }
            (Head::Power, [base, Math { head: Head::Letter('′'), .. }]) => self.print(base) + "'",
            (Head::Power, parts) => {
                let sign = if self.target == Target::SymPy { "**" } else { "^" };
                let base = self.held(&parts[0], Binding::Atom);
                // Else log 2^2 would read as log 4.
                let is_bare_call =
                    matches!(parts[0].head, Head::Call(_)) && !parts[0].parts.is_empty() && !base.ends_with([')', '|']);
                (if is_bare_call { format!("({base})") } else { base }) + &self.script(sign, "⁰¹²³⁴⁵⁶⁷⁸⁹ᵏⁿ", &parts[1])
            }
            (Head::Subscript, parts) => self.print(&parts[0]) + &self.script("_", "₀₁₂₃₄₅₆₇₈₉ₖₙ", &parts[1]),
            (Head::Application, parts) => format!("{}({})", self.print(&parts[0]), self.listed(&parts[1..], ", ")),
            (Head::Call(name), arguments) => self.call(name, arguments),
            (Head::Chain(links), members) => self.chain(links, members),
            (Head::Big(operator, index), parts) => self.big(*operator, *index, &parts[0], &parts[1..]),
        }
    }

    fn letter(self, letter: char) -> String {
        match (letter, self.target) {
            _ if self.quoted == Some(letter) => format!("'{letter}"),
            _ if self.is_for_reading() => letter.to_string(),
            ('π', _) => "Pi".to_owned(),
            ('∞', _) => "oo".to_owned(),
            ('⋯' | '⋱' | '⋮', _) => "...".to_owned(),
            (_, Target::Plain) => letter.to_string(),
            _ => code_name(letter),
        }
    }

    fn sum(self, sum: &Math) -> String {
        let has_sigma = || sum.any(&|part| matches!(part.head, Head::Big(Operator::Sum | Operator::SumWithoutZero, _)));
        let space = if self.is_tight && !has_sigma() { "" } else { " " };
        let mut text = self.print(&sum.parts[0]);
        for (is_negative, size) in sum.parts[1..].iter().map(Math::sign_and_size) {
            let sign = if is_negative { self.minus() } else { "+" };
            text.extend([space, sign, space, &self.held(size, Binding::Quotient)]);
        }
        text
    }

    fn product(self, factors: &[Math]) -> String {
        let least = if self.is_for_reading() { Binding::Product } else { Binding::Quotient };
        let mut text = self.held(&factors[0], least);
        for pair in factors.windows(2) {
            let starts_with_digit =
                pair[1].parts.first().unwrap_or(&pair[1]).is_number() && pair[1].binding() > Binding::Quotient;
            text += match pair[0].head {
                _ if !self.is_for_reading() => "*",
                _ if starts_with_digit => "·",
                Head::Numeral(_) | Head::Sum => "",
                _ => " ",
            };
            text += &self.held(&pair[1], least);
        }
        text
    }

    /// `moved` has the digits, k and n as scripts.
    fn script(self, sign: &str, moved: &str, script: &Math) -> String {
        let text = self.held(script, Binding::Atom);
        let as_script = |c: char| moved.chars().nth("0123456789kn".find(c)?).filter(|_| self.target == Target::Label);
        text.chars().map(as_script).collect::<Option<String>>().unwrap_or_else(|| format!("{sign}{text}"))
    }

    fn listed(self, members: &[Math], comma: &str) -> String {
        members.iter().map(|member| self.tight(member)).collect::<Vec<_>>().join(comma)
    }

    fn call(self, name: &str, arguments: &[Math]) -> String {
        match (name, arguments) {
            (_, []) => name.to_owned(),
            ("factorial", [z]) => self.held(z, Binding::Atom) + "!",
            ("doublefactorial", [z]) => self.held(z, Binding::Atom) + "!!",
            ("abs", [z]) if self.is_for_reading() => format!("|{}|", self.print(z)),
            (_, [z]) if BARE.contains(&name) && self.is_for_reading() && z.binding() == Binding::Atom => {
                format!("{name} {}", self.print(z))
            }
            ("zetahurwitz" | "lfun" | "polylog" | "lerchphi", _) => format!("{name}({})", self.listed(arguments, ",")),
            _ => format!("{name}({})", self.listed(arguments, ", ")),
        }
    }

    fn chain(self, links: &[Link], members: &[Math]) -> String {
        let mut text = self.print(&members[0]);
        for (link, member) in links.iter().zip(&members[1..]) {
            let sign = if self.is_for_reading() { link.spelling().unicode } else { link.spelling().ascii };
            let is_prefix = text.is_empty() && *link == Link::PlusMinus;
            text += if self.is_tight || is_prefix { sign.trim() } else { sign };
            text += &self.print(member);
        }
        text
    }

    fn big(self, operator: Operator, index: char, term: &Math, bounds: &[Math]) -> String {
        let (k, held) = (self.letter(index), Self { is_tight: true, ..self }.held(term, Binding::Quotient));
        let texts: Vec<String> = bounds.iter().map(|bound| self.tight(bound)).collect();
        let is_endless = |lower: &Math, upper: &Math| *upper == '∞'.into() && *lower != -Math::from('∞');
        match (operator, bounds) {
            (Operator::SumWithoutZero, _) => format!("Sum_{{{k}!=0}} {held}"),
            (Operator::SumOverRoots, [modulus]) => {
                let modulus = Self { quoted: Some(index), ..self }.print(modulus);
                format!("real(vecsum([{} | {k} <- polroots({modulus})]))", self.print(term))
            }
            (Operator::Sum, [lower, upper]) if is_endless(lower, upper) => format!("Sum_{{{k}>={}}} {held}", texts[0]),
            (Operator::Sum, [_, _]) => format!("Sum_{{{k}={}}} {held}", texts.join("..")),
            (Operator::Sum | Operator::SumOverRoots, _) => format!("Sum {held}"),
            (Operator::Product, _) => format!("prod({}, {k}={})", self.tight(term), texts.join("..")),
            (Operator::Fraction, _) => format!("K({}, {k}={})", self.tight(term), texts.join("..")),
            (Operator::Integral, _) => format!("integral({}, {k}={})", self.tight(term), texts.join("..")),
        }
    }
}
