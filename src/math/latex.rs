//! The printer for LaTeX. It measures each part of the tree as it writes it.

use super::letters::greek_name;
use super::link::Link;
use super::tree::{BARE, Binding, Head, Math, Operator, Rule};

/// The digits of cmr7 and cmr5 against those of cmr10.
const SCALES: [f64; 3] = [1.0, 0.82, 0.72];
/// Twice `\nulldelimiterspace`.
const FRACTION_MARGINS: f64 = 2.4;
/// Longer integers are shortened on the screen.
pub const SHOWN_DIGITS: usize = 40;

/// LaTeX, and the room that it takes.
#[derive(Clone, Debug, Default)]
pub struct Piece {
    pub latex: String,
    /// In points of 10 pt Computer Modern. It errs on the wide side.
    pub width: f64,
    /// 0 for one line, 1 with a small fraction, and 2 more for each large one.
    pub height: usize,
}

impl Piece {
    pub fn new(latex: &str, width: f64) -> Self {
        Self { latex: latex.to_owned(), width, height: 0 }
    }

    /// Two letters with no gap might spell a name.
    pub fn then(mut self, next: Self) -> Self {
        if self.latex.ends_with(char::is_alphabetic) && next.latex.starts_with(char::is_alphabetic) {
            self.latex.push(' ');
        }
        Self { latex: self.latex + &next.latex, width: self.width + next.width, height: self.height.max(next.height) }
    }

    fn within(self, before: &str, after: &str, width: f64) -> Self {
        Self::new(before, width).then(self).then(Self::new(after, 0.0))
    }

    /// The two arguments of a command that sets one above the other.
    fn stacked(command: &str, above: Self, below: Self) -> Self {
        let latex = format!("{command}{{{}}}{{{}}}", above.latex, below.latex);
        Self {
            latex,
            width: above.width.max(below.width) + FRACTION_MARGINS,
            height: 2 + above.height.max(below.height),
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Latex {
    /// Within a sentence, where a quotient has a slash.
    is_inline: bool,
    /// On the screen, where long integers are shortened.
    is_abridged: bool,
    /// Whether the source has no spaces in sums.
    is_tight: bool,
    /// 0 in text size, 1 in scripts, 2 in theirs.
    depth: usize,
}

impl Latex {
    pub const DISPLAY: Self = Self { is_inline: false, is_abridged: false, is_tight: false, depth: 0 };
    pub const INLINE: Self = Self { is_inline: true, ..Self::DISPLAY };

    pub const fn abridged(self) -> Self {
        Self { is_abridged: true, ..self }
    }

    fn tight(self) -> Self {
        Self { is_tight: true, ..self }
    }

    fn smaller(self) -> Self {
        Self { depth: self.depth + 1, ..self.tight() }
    }

    fn scaled(self, latex: &str, width: f64) -> Piece {
        Piece::new(latex, width * SCALES[self.depth.min(2)])
    }

    pub fn print(self, math: &Math) -> Piece {
        match (&math.head, &math.parts[..]) {
            (Head::Numeral(digits), _) => self.numeral(digits),
            (Head::Letter(letter), _) => self.letter(*letter),
            (Head::Words(text), _) if text.is_empty() => Piece::default(),
            (Head::Words(text), _) => self.scaled(&format!(r"\text{{{}}}", escaped(text)), 5.2 * text.len() as f64),
            (Head::Negation, parts) => self.scaled("-", 8.0).then(self.held(&parts[0], Binding::Quotient)),
            (Head::Sum, terms) => {
                terms[1..].iter().map(Math::sign_and_size).fold(self.print(&terms[0]), |sum, (sign, size)| {
                    sum.then(self.sign(sign)).then(self.held(size, Binding::Quotient))
                })
            }
            (Head::Product, factors) => self.product(factors),
            (Head::Quotient, parts) => self.quotient(math, &parts[0], &parts[1]),
            (Head::Power, parts) => self.power(&parts[0], &parts[1]),
            (Head::Subscript, parts) => self.print(&parts[0]).then(self.script('_', &parts[1])),
            (Head::Application, parts) => self.print(&parts[0]).then(self.arguments(&parts[1..])),
            (Head::Call(name), arguments) => match math.exponent_of_e() {
                Some(exponent) if exponent.is_numeral("1") => self.scaled(r"\mathrm{e}", 5.0),
                Some(exponent) => self.scaled(r"\mathrm{e}", 5.0).then(self.script('^', exponent)),
                None => self.call(name, arguments),
            },
            (Head::Chain(links), members) => {
                links.iter().zip(&members[1..]).fold(self.print(&members[0]), |chain, (link, member)| {
                    let member =
                        if *link == Link::For { bracketed(self.print(member)) } else { self.member(*link, member) };
                    chain.then(self.link(*link)).then(member)
                })
            }
            (Head::Big(operator, index), parts) => {
                let term = Self { is_inline: false, ..self.tight() }.held(&parts[0], Binding::Quotient);
                let term = if *operator == Operator::Integral {
                    term.then(Piece::new(&format!(r"\,d{index}"), 13.0))
                } else {
                    term
                };
                self.operator(*operator, *index, &parts[1..]).then(term)
            }
            (Head::Level(rule), parts) => self.level(*rule, &parts[0], &parts[1]),
        }
    }

    pub fn held(self, math: &Math, least: Binding) -> Piece {
        if self.needs_brackets(math, least) { bracketed(self.tight().print(math)) } else { self.print(math) }
    }

    /// A quotient that is built up needs them only as the base of a power.
    pub fn needs_brackets(self, math: &Math, least: Binding) -> bool {
        let is_built_up = math.binding() == Binding::Quotient && !self.has_slash(math);
        let binding = if is_built_up || is_bare_call(math) { Binding::Power } else { math.binding() };
        binding < least
    }

    fn product(self, factors: &[Math]) -> Piece {
        let factor =
            |place: usize| self.for_factor(&factors[place]).held(&factors[place], Binding::of_factor(factors, place));
        (1..factors.len()).fold(factor(0), |product, place| {
            product.then(self.between(&factors[place - 1], &factors[place])).then(factor(place))
        })
    }

    fn has_slash(self, quotient: &Math) -> bool {
        (self.is_inline || self.depth > 0) && quotient.head == Head::Quotient
    }

    /// A coefficient is built up even within a sentence, where its slash would need brackets.
    fn for_factor(self, factor: &Math) -> Self {
        Self { is_inline: self.is_inline && !factor.is_number(), ..self }
    }

    /// The sign between two terms.
    pub fn sign(self, is_minus: bool) -> Piece {
        let sign = if is_minus { " - " } else { " + " };
        Piece::new(if self.is_tight { sign.trim() } else { sign }, if self.depth > 0 { 6.3 } else { 12.3 })
    }

    pub fn link(self, link: Link) -> Piece {
        let spelling = link.spelling();
        Piece::new(spelling.latex, spelling.width)
    }

    /// What follows a link.
    pub fn member(self, link: Link, member: &Math) -> Piece {
        match (link, &member.head) {
            (Link::LoweredPlus, Head::Letter('⋯')) => Piece::new(r"\genfrac{}{}{0pt}{}{}{\cdots}", 15.0),
            _ => self.print(member),
        }
    }

    /// A dot, where two factors side by side would read as one number, or as a mixed one.
    pub fn between(self, left: &Math, right: &Math) -> Piece {
        let is_mixed = matches!(left.head, Head::Numeral(_)) && right.head == Head::Quotient;
        let is_fraction = matches!(right.head, Head::Level(_) | Head::Chain(_)) || right.is_blank();
        match left.head {
            _ if self.starts_with_digit(right) || is_mixed || is_fraction || is_bare_call(left) => {
                Piece::new(r" \cdot ", 7.5)
            }
            Head::Call(_) if left.binding() == Binding::Power => Piece::new(r"\,", 2.0),
            _ => Piece::default(),
        }
    }

    fn starts_with_digit(self, factor: &Math) -> bool {
        let is_power = factor.binding() == Binding::Power && factor.exponent_of_e().is_none();
        let is_raised = is_power && matches!(factor.parts[0].head, Head::Numeral(_));
        is_raised || (factor.is_number() && self.depth == 0)
    }

    fn numeral(self, digits: &str) -> Piece {
        match abridged(digits).filter(|_| self.is_abridged) {
            Some((first, count, last)) => {
                self.scaled(&format!(r"{first}{{\ldots}}{last}_{{\,\text{{[{count} digits]}}}}"), 120.0)
            }
            None => self.scaled(digits, 5.0 * digits.len() as f64),
        }
    }

    fn letter(self, letter: char) -> Piece {
        let (latex, width) = match letter {
            '∞' => (r"\infty", 10.0),
            'π' => (r"\pi", 6.2),
            'ο' => (r"\mathit{o}", 5.2),
            '⋯' => (r"\cdots", 14.0),
            '⋱' => (r"\ddots", 14.0),
            '⋮' => (r"\vdots", 4.0),
            '′' => (r"\prime", 3.0),
            '∗' => ("(*)", 13.0),
            _ => {
                let latex = greek_name(letter).map_or(letter.to_string(), |name| format!(r"\{name}"));
                let is_wide = letter.is_uppercase() || "mw+".contains(letter);
                return self.scaled(&latex, if is_wide { 9.4 } else { 6.3 });
            }
        };
        self.scaled(latex, width)
    }

    fn quotient(self, quotient: &Math, above: &Math, below: &Math) -> Piece {
        if self.has_slash(quotient) {
            let above = if above.ends_in_bare_call() {
                bracketed(self.print(above))
            } else {
                self.held(above, Binding::Product)
            };
            above.then(self.scaled("/", 5.0)).then(self.held(below, Binding::Power))
        } else if quotient.is_number() {
            Piece { height: 1, ..Piece::stacked(r"\tfrac", self.smaller().print(above), self.smaller().print(below)) }
        } else {
            Piece::stacked(r"\frac", self.tight().print(above), self.tight().print(below))
        }
    }

    pub fn script(self, sign: char, script: &Math) -> Piece {
        Piece { height: 0, ..self.smaller().print(script).within(&format!("{sign}{{"), "}", 0.5) }
    }

    fn power(self, base: &Math, exponent: &Math) -> Piece {
        match &base.head {
            Head::Call(name) if is_raised_at_its_name(name) && exponent.is_number() => {
                self.name(name).then(self.script('^', exponent)).then(self.arguments(&base.parts))
            }
            _ => self.held(base, Binding::Atom).then(self.script('^', exponent)),
        }
    }

    fn arguments(self, arguments: &[Math]) -> Piece {
        bracketed(self.tight().print(&Math::list(Link::Comma, arguments.iter().cloned())))
    }

    fn call(self, name: &str, arguments: &[Math]) -> Piece {
        let (inner, letter) = (|math: &Math| self.print(math), |letter: char| Math::from(letter));
        let applied = |function: Math, arguments: &[Math]| self.print(&function).then(self.arguments(arguments));
        match (name, arguments) {
            ("Euler", []) => self.letter('γ'),
            ("Catalan", []) => self.letter('G'),
            ("factorial", [z]) => self.held(z, Binding::Atom).then(self.scaled("!", 3.0)),
            ("doublefactorial", [z]) => self.held(z, Binding::Atom).then(self.scaled("!!", 6.0)),
            ("pochhammer", [z, count]) => bracketed(self.tight().print(z)).then(self.script('_', count)),
            ("binomial", [top, count]) => Piece::stacked(r"\binom", inner(top), inner(count)).within("", "", 13.0),
            ("floor", [z]) => inner(z).within(r"\left\lfloor ", r" \right\rfloor", 14.0),
            ("ceil", [z]) => inner(z).within(r"\left\lceil ", r" \right\rceil", 14.0),
            ("abs", [z]) => inner(z).within("|", "|", 6.0),
            ("sqrt", [z]) => inner(z).within(r"\sqrt{", "}", 9.0),
            ("coefficient", [power]) => inner(power).within("[", "]", 6.0),
            ("diff", [f, t, order]) => {
                let [above, below] = [letter('d').power(order), letter('d').times(t.clone().power(order))];
                Piece::stacked(r"\frac", inner(&above), inner(&below)).then(self.held(f, Binding::Product))
            }
            ("lfun", [d, s]) if *d == Math::from(-4) => applied(letter('β'), std::slice::from_ref(s)),
            ("lfun", [d, s]) => applied(letter('L'), &[s.clone(), letter('χ').sub(d)]),
            ("polylog", [s, _]) => {
                self.scaled(r"\mathrm{Li}", 10.0).then(self.script('_', s)).then(self.arguments(&arguments[1..]))
            }
            (_, [z]) if is_bare(name, z) && !self.has_slash(z) => {
                self.name(name).then(Piece::new(" ", 2.0)).then(inner(z))
            }
            _ => self.name(name).then(self.arguments(arguments)),
        }
    }

    /// Of a function that stands before its arguments.
    pub fn name(self, name: &str) -> Piece {
        let latex = match name {
            "gamma" => r"\Gamma",
            "zeta" | "zetahurwitz" => r"\zeta",
            "psi" => r"\psi",
            "lerchphi" => r"\Phi",
            "atan" => r"\arctan",
            "asin" => r"\arcsin",
            "acos" => r"\arccos",
            "asinh" => r"\operatorname{arsinh}",
            "acosh" => r"\operatorname{arcosh}",
            "atanh" => r"\operatorname{artanh}",
            "exp" => r"\exp",
            "log" => r"\log",
            "log10" => r"\log_{10}",
            "deg" => r"\deg",
            "O" => r"\mathrm{O}",
            "o" => r"\mathrm{o}",
            _ => circular(name).unwrap_or_default(),
        };
        let latex = if latex.is_empty() { &format!(r"\operatorname{{{name}}}") } else { latex };
        self.scaled(latex, 5.5 * name.len().clamp(2, 6) as f64)
    }

    /// With its bounds, and a space behind it.
    pub fn operator(self, operator: Operator, index: char, bounds: &[Math]) -> Piece {
        let sign = match operator {
            Operator::Product => r"\prod",
            Operator::Fraction => r"\mathop{\mathrm{K}}\limits",
            Operator::Integral => r"\int",
            _ => r"\sum",
        };
        let lowered = |left: &Math, sign: &str, right: &Math| {
            let [left, right] = [left, right].map(|side| self.smaller().print(side));
            left.then(Piece::new(sign, 6.3)).then(right).within("_{", "}", 0.0)
        };
        let (below, above) = match (operator, bounds) {
            (Operator::SumWithoutZero, _) => (lowered(&index.into(), r" \ne ", &0.into()), None),
            (Operator::SumOverRoots, [modulus]) => (lowered(modulus, " = ", &0.into()), None),
            (Operator::Integral, [lower, upper]) => (self.script('_', lower).within("", "", 10.0), Some(upper)),
            (_, [lower, upper]) => (lowered(&index.into(), "=", lower), Some(upper)),
            _ => (Piece::default(), None),
        };
        let above = above.map_or(Piece::default(), |upper| self.script('^', upper));
        let width = if self.is_inline { 11.0 } else { 0.0 } + below.width.max(above.width).max(14.5) + 3.5;
        Piece { latex: format!("{sign}{}{} ", below.latex, above.latex), width, height: 2 }
    }

    fn level(self, rule: Rule, above: &Math, below: &Math) -> Piece {
        let spaced = Self { is_tight: false, ..self };
        let [a, b] = [above, below].map(|part| spaced.print(part));
        match (rule, above.sign_and_size()) {
            (Rule::Flat, _) => Piece::stacked(r"\frac", a, b),
            // After the strut of a \cfrac, a bare minus would be spaced as a difference.
            (Rule::Nested, (true, size)) => {
                Piece::stacked(r"\cfrac", spaced.held(size, Binding::Quotient).within("{-}", "", 8.0), b)
            }
            (Rule::Nested, _) => Piece::stacked(r"\cfrac", a, b),
            (Rule::Barred { is_filled }, _) => {
                let fill = if is_filled { r"\hfill " } else { "" };
                let a = a.within(fill, &format!(r" {fill}\big\vert"), 5.0);
                Piece::stacked(r"\frac", a, b.within(&format!(r"\big\vert {fill}"), &format!(" {fill}"), 5.0))
            }
        }
    }
}

/// A logarithm of a simple argument has no brackets.
fn is_bare(name: &str, argument: &Math) -> bool {
    BARE.contains(&name) && (argument.is_number() || argument.binding() == Binding::Atom)
}

fn is_bare_call(math: &Math) -> bool {
    matches!((&math.head, &math.parts[..]), (Head::Call(name), [argument]) if is_bare(name, argument))
}

/// As in sin²x and arcsin²x, since a power behind the bracket would be read as that of the argument.
fn is_raised_at_its_name(name: &str) -> bool {
    circular(name.strip_prefix('a').unwrap_or(name)).is_some()
}

/// The command of a circular or hyperbolic function.
fn circular(name: &str) -> Option<&'static str> {
    Some(match name {
        "sin" => r"\sin",
        "cos" => r"\cos",
        "tan" => r"\tan",
        "cotan" => r"\cot",
        "sinh" => r"\sinh",
        "cosh" => r"\cosh",
        "tanh" => r"\tanh",
        "cotanh" => r"\coth",
        "sech" => r"\operatorname{sech}",
        _ => return None,
    })
}

fn bracketed(piece: Piece) -> Piece {
    if piece.height > 1 { piece.within(r"\left(", r"\right)", 19.0) } else { piece.within("(", ")", 7.8) }
}

/// Of an integer too long for the screen: its first digits, its length, and its last digits.
pub fn abridged(digits: &str) -> Option<(&str, usize, &str)> {
    (digits.len() > SHOWN_DIGITS && !digits.contains('.'))
        .then(|| (&digits[..6], digits.len(), &digits[digits.len() - 6..]))
}

/// Words, such that LaTeX takes none of them for a command.
pub fn escaped(words: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
        '^' | '~' => format!(r"\{c}{{}}"),
        '\\' => r"\textbackslash{}".to_owned(),
        _ => c.to_string(),
    };
    words.chars().map(escape).collect()
}

impl Math {
    /// For a display, in one piece.
    pub fn latex(&self) -> String {
        Latex::DISPLAY.print(self).latex
    }

    pub fn width(&self) -> f64 {
        Latex::DISPLAY.print(self).width
    }
}
