//! Code for computer algebra systems: the exact terms as `a` and `b`, and the convergent as `cf`.

use super::results::Fraction;
use crate::math::letters::code_name;
use crate::math::text::{PYTHON_DIGITS, Target};
use crate::math::tree::Math;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    Gp,
    SymPy,
    Sage,
    Mathematica,
    Maple,
}

impl System {
    pub const ALL: [Self; 5] = [Self::Gp, Self::SymPy, Self::Sage, Self::Mathematica, Self::Maple];

    /// The name of its format, its own name, and the extension of its files.
    pub const fn names(self) -> [&'static str; 3] {
        match self {
            Self::Gp => ["gp", "PARI/GP", "gp"],
            Self::SymPy => ["sympy", "SymPy", "py"],
            Self::Sage => ["sage", "Sage", "sage"],
            Self::Mathematica => ["mathematica", "Mathematica", "wl"],
            Self::Maple => ["maple", "Maple", "mpl"],
        }
    }

    pub fn write(self, math: &Math) -> String {
        math.text(if self == Self::SymPy { Target::SymPy } else { Target::Code })
    }

    /// A line of comment.
    pub fn comment(self, text: &str) -> String {
        match self {
            Self::Gp => format!("\\\\ {text}\n"),
            Self::Mathematica => format!("(* {text} *)\n"),
            _ => format!("# {text}\n"),
        }
    }
}

/// Terms of more characters than these may need more than the 8 MB of stack that GP starts with: to work out the
/// convergent, and even to be read.
const GP_LONG: usize = 5000;
const GP_HUGE: usize = 1_000_000;
/// A change of `parisizemax` ends a `read()` in silence. So it is made only at need, and with a word.
const GP_ENLARGE: &str = "warning(\"the stack is enlarged; if this file came by read(), read it again\"); \
                          default(debugmem, 0); default(parisizemax, \"8G\")";

/// A finite fraction b0 + a_1/(b_1 + …).
pub struct Listing {
    /// What S(x) is, on one line.
    pub sentence: String,
    /// Whether that is a pasted fraction, and no sum.
    pub is_pasted: bool,
    pub symbols: Vec<char>,
    pub b0: Option<Math>,
    pub terms: Vec<[Math; 2]>,
    pub terminated: bool,
}

pub fn code(system: System, fraction: Fraction) -> String {
    let listing = Listing {
        sentence: fraction.subject.sentence(),
        is_pasted: fraction.subject.is_fraction(),
        symbols: Vec::new(),
        b0: fraction.subject.b0(),
        terms: fraction.terms.iter().map(|term| [term.numerator(), term.denominator()]).collect(),
        terminated: fraction.terminated,
    };
    fraction.subject.outside_note().map_or(String::new(), |note| system.comment(&note.to_string()))
        + &listing.code(system)
}

impl Listing {
    /// The lists are `a` and `b`; but `an` and `bn` beside parameters, which often have those names.
    fn list_names(&self) -> [&'static str; 2] {
        if self.symbols.is_empty() { ["a", "b"] } else { ["an", "bn"] }
    }

    pub fn code(&self, system: System) -> String {
        let outcome = match self.terminated {
            true if self.is_pasted => "The fraction ends, and cf is its value.".to_owned(),
            false if self.is_pasted => format!("cf is its convergent number {}.", self.terms.len()),
            true => "The fraction ends, so cf = S(x) exactly.".to_owned(),
            false => format!("cf is convergent number {} of the fraction that corresponds to S(x).", self.terms.len()),
        };
        let [a, b] = self.list_names();
        let letters = format!(
            "cf = a_1/(b_1 + a_2/(b_2 + ...)): {a} holds the numerators, {b} the denominators. Some tools swap these letters."
        );
        let comments = [&self.sentence, &letters, &outcome].map(|line| system.comment(line)).concat();
        comments + &self.convergent(system) + &self.polynomial_part(system)
    }

    /// Each leaves only the symbols, the lists and cf behind. One division at the end spares a gcd at every term.
    fn convergent(&self, system: System) -> String {
        let list = |i: usize| {
            self.terms.iter().map(|term| format!("  {}", system.write(&term[i]))).collect::<Vec<_>>().join(",\n")
        };
        let ([a, b], [numerators, denominators]) = (self.list_names(), [0, 1].map(list));
        let symbols: Vec<String> = ['x'].iter().chain(&self.symbols).map(|letter| code_name(*letter)).collect();
        let declared = |line: fn(&str) -> String| symbols.iter().map(|symbol| line(symbol)).collect::<String>();
        let python_lists = || format!("{a} = [\n{numerators}\n]\n{b} = [\n{denominators}\n]\n");
        match system {
            System::Gp => {
                let (length, has_parameters) = (numerators.len() + denominators.len(), symbols.len() > 1);
                let room = if length > GP_HUGE {
                    format!("if(!default(parisizemax), {GP_ENLARGE});\n")
                } else {
                    String::new()
                };
                let declarations = declared(|symbol| format!("{symbol} = '{symbol};\n"));
                let convergent = gp_convergent([a, b], has_parameters, length > GP_LONG);
                format!(
                    "{room}{declarations}{{{a} = [\n{numerators}\n];}}\n{{{b} = [\n{denominators}\n];}}\n{convergent}"
                )
            }
            System::SymPy => {
                let lists = python_lists();
                let unlimited = unlimited_digits(&lists);
                let exact = if symbols.len() == 1 { "a = [Rational(a_k) for a_k in a]\n" } else { "" };
                format!(
                    "{unlimited}from sympy import Poly, Rational, Symbol\n{}{lists}{exact}{}",
                    declared(|symbol| format!("{symbol} = Symbol(\"{symbol}\")\n")),
                    python_convergent([a, b], "Poly(0, x)", "p.as_expr()/q.as_expr()")
                )
            }
            System::Sage => {
                let (names, plural) = (symbols.join(", "), if symbols.len() > 1 { "s" } else { "" });
                let convergent = python_convergent([a, b], "0*x", "p/q");
                format!("{names} = polygen{plural}(QQ, \"{names}\")\n{}{convergent}", python_lists())
            }
            System::Mathematica => format!(
                "Clear[{}];\n{a} = {{\n{numerators}\n}};\n{b} = {{\n{denominators}\n}};\n\
                 cf = Fold[Together[{a}[[#2]]/({b}[[#2]] + #1)] &, 0, Range[Length[{a}], 1, -1]];\n",
                symbols.join(", ")
            ),
            System::Maple => format!(
                "{}{a} := [\n{numerators}\n]:\n{b} := [\n{denominators}\n]:\n\
                 cf := proc(a, b) local k, t; t := 0; for k from nops(a) by -1 to 1 do t := normal(a[k]/(b[k] + t)) end do; t end proc:\n\
                 cf := cf({a}, {b}):\n",
                declared(|symbol| format!("{symbol} := '{symbol}':\n"))
            ),
        }
    }

    fn polynomial_part(&self, system: System) -> String {
        let Some(b0) = self.b0.as_ref().map(|b0| system.write(b0)) else { return String::new() };
        match system {
            System::Maple => format!("b0 := {b0}:\ncf := b0 + cf:\n"),
            System::Gp | System::Mathematica => format!("b0 = {b0};\ncf = b0 + cf;\n"),
            System::SymPy | System::Sage => format!("b0 = {b0}\ncf = b0 + cf\n"),
        }
    }
}

/// With parameters a gcd of p and q takes minutes, and the backward recurrence needs none.
fn gp_convergent([a, b]: [&str; 2], has_parameters: bool, is_long: bool) -> String {
    let (work, value) = if has_parameters {
        (format!("my(tail = 0); forstep(place = #{a}, 1, -1, tail = {a}[place]/({b}[place] + tail))"), "tail")
    } else {
        (format!("my(m = matid(2)*vecprod(vector(#{a}, k, [0, {a}[k]; 1, {b}[k]])))"), "m[1, 2]/m[2, 2]")
    };
    if !has_parameters && !is_long {
        return format!("{{{work}; cf = {value};}}\n");
    }
    gp_with_room("cf", &format!("{work}; {value}"))
}

/// Sets `name` to the value of `work`, and enlarges the stack only if that overflows it.
pub fn gp_with_room(name: &str, work: &str) -> String {
    format!(
        "{{{name} = () -> {work};}}\n\
         iferr({name} = {name}(), fault, {GP_ENLARGE}, errname(fault) == \"e_STACK\");\n\
         if(type({name}) == \"t_CLOSURE\", {name} = {name}());\n"
    )
}

/// A function that gives way to its own value, so that no name but `cf` is left.
fn python_convergent([a, b]: [&str; 2], zero: &str, quotient: &str) -> String {
    format!(
        "def cf(a, b):\n    p = {zero}\n    q = p + 1\n    for a_k, b_k in zip(a[::-1], b[::-1]):\n        \
         p, q = q*a_k, q*b_k + p\n    return {quotient}\n\ncf = cf({a}, {b})\n"
    )
}

/// Lifts Python's limit on the digits of an integer in text.
pub const UNLIMITED_DIGITS: &str = "getattr(__import__(\"sys\"), \"set_int_max_str_digits\", id)(0)\n";

/// That line, if this code may need it. A result may be as long as all the numbers of the code, and a little more.
pub fn unlimited_digits(code: &str) -> &'static str {
    if code.len() > PYTHON_DIGITS / 2 { UNLIMITED_DIGITS } else { "" }
}
