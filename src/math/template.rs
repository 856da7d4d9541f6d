//! Trees from short templates in the source, as in `math!("a_(n+1) = {}", value)` and `say!("So $x > {}$.", edge)`.
//!
//! Only a `&'static str` is a template, so neither a user's text nor our own output is ever read as one.
//!
//! Factors stand side by side, and `a b/c d` is (ab)/(cd). A bracket right behind a letter holds arguments. A word is
//! a function, and `\O` one of a single letter. `{}` takes the next value and `{0}` the first. `^+` is a raised plus.

use super::letters::Letters;
use super::link::Link;
use super::sentence::Sentence;
use super::tree::{Head, Math};

/// With `letters;` in front, the letters of the template give way to the user's.
macro_rules! say {
    ($template:literal $(, $value:expr)* $(,)?) => {
        $crate::math::template::say!(&Default::default(); $template $(, $value)*)
    };
    ($letters:expr; $template:literal $(, $value:expr)* $(,)?) => {{
        // The compiler counts the holes.
        _ = || format!($template $(, stringify!($value))*);
        $crate::math::template::sentence($template, vec![$($value.into()),*], $letters)
    }};
}

#[cfg(feature = "programs")]
macro_rules! math {
    ($template:literal $(, $value:expr)* $(,)?) => {
        $crate::math::template::math!(&Default::default(); $template $(, $value)*)
    };
    ($letters:expr; $template:literal $(, $value:expr)* $(,)?) => {{
        _ = || format!($template $(, stringify!($value))*);
        $crate::math::template::formula($template, vec![$($value.into()),*], $letters)
    }};
}

#[cfg(feature = "programs")]
pub(crate) use math;
pub(crate) use say;

pub fn sentence(template: &'static str, values: Vec<Sentence>, letters: &Letters) -> Sentence {
    let (mut parser, mut sentence) = (Parser { rest: template, values, used: 0, letters }, Sentence::default());
    while let Some(end) = parser.rest.find(['$', '{']) {
        sentence = sentence + parser.rest[..end].to_owned().into();
        parser.rest = &parser.rest[end..];
        sentence = sentence + if parser.takes('$') { parser.closed_by('$').into() } else { parser.value() };
    }
    sentence + parser.rest.to_owned().into()
}

pub fn formula(template: &'static str, values: Vec<Sentence>, letters: &Letters) -> Math {
    let mut parser = Parser { rest: template, values, used: 0, letters };
    let math = parser.chain();
    assert!(parser.rest.is_empty(), "a template goes on with {}", parser.rest);
    math
}

impl From<&'static str> for Sentence {
    fn from(template: &'static str) -> Self {
        sentence(template, Vec::new(), &Letters::default())
    }
}

struct Parser<'a> {
    rest: &'static str,
    values: Vec<Sentence>,
    used: usize,
    letters: &'a Letters,
}

impl Parser<'_> {
    /// After any spaces.
    fn peek(&self) -> Option<char> {
        self.rest.trim_start().chars().next()
    }

    fn takes(&mut self, sign: char) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, is_part: fn(char) -> bool) -> &'static str {
        let taken;
        (taken, self.rest) = self.rest.split_at(self.rest.find(|c| !is_part(c)).unwrap_or(self.rest.len()));
        taken
    }

    fn value(&mut self) -> Sentence {
        self.takes('{');
        let place = self.take_while(|c| c.is_ascii_digit()).parse().unwrap_or_else(|_| {
            self.used += 1;
            self.used - 1
        });
        assert!(self.takes('}'), "a hole is not closed before {}", self.rest);
        self.values[place].clone()
    }

    fn closed_by(&mut self, sign: char) -> Math {
        let math = self.chain();
        assert!(self.takes(sign), "a template lacks {sign} before {}", self.rest);
        math
    }

    fn next_link(&self) -> Option<Link> {
        Link::IN_TEMPLATES.into_iter().find(|link| link.spelling().unicode.trim().chars().next() == self.peek())
    }

    fn chain(&mut self) -> Math {
        let (mut links, mut members) = (Vec::new(), vec![self.sum()]);
        while let Some((link, sign)) = self.next_link().zip(self.peek()) {
            self.takes(sign);
            links.push(link);
            members.push(self.sum());
        }
        if links.is_empty() { members.remove(0) } else { Math::new(Head::Chain(links), members) }
    }

    fn sum(&mut self) -> Math {
        let mut terms = Vec::new();
        while terms.is_empty() || self.takes('+') || self.peek() == Some('-') {
            let (is_negative, above) = (self.takes('-'), self.product());
            terms.push(if self.takes('/') { above.over(self.product()) } else { above }.negated_if(is_negative));
        }
        Math::sum(terms)
    }

    /// A blank if there is no factor.
    fn product(&mut self) -> Math {
        let mut factors = Vec::new();
        while self.peek().is_some_and(|next| !"+-/)$".contains(next)) && self.next_link().is_none() {
            factors.push(self.factor());
        }
        if factors.is_empty() { Math::blank() } else { Math::product(factors) }
    }

    fn factor(&mut self) -> Math {
        let mut math = self.atom();
        loop {
            let is_function = matches!(math.head, Head::Letter(_) | Head::Subscript);
            math = match self.rest.chars().next() {
                Some('_') if self.takes('_') => math.sub(self.atom()),
                Some('^') if self.takes('^') => math.power(self.atom()),
                Some('!') if self.takes('!') => Math::call("factorial", [math]),
                Some('(') if is_function => Math::new(Head::Application, [math].into_iter().chain(self.arguments())),
                _ => return math,
            };
        }
    }

    fn arguments(&mut self) -> Vec<Math> {
        self.takes('(');
        let all = self.closed_by(')');
        if matches!(&all.head, Head::Chain(links) if links.contains(&Link::Comma)) { all.parts } else { vec![all] }
    }

    fn atom(&mut self) -> Math {
        self.rest = self.rest.trim_start();
        let first = self.peek().expect("a template ends too soon");
        let is_word = self.rest.bytes().take(2).filter(u8::is_ascii_alphabetic).count() == 2;
        if first == '{' {
            self.value().into_math()
        } else if self.takes('(') {
            self.closed_by(')')
        } else if first.is_ascii_digit() {
            Math::number(self.take_while(|c| c.is_ascii_digit()))
        } else if self.takes('\\') || is_word {
            let name = self.take_while(|c| c.is_ascii_alphanumeric());
            assert!(self.rest.starts_with('('), "{name} has no arguments in a template");
            Math::call(name, self.arguments())
        } else {
            assert!(first.is_alphabetic() || "+∞⋯⋱⋮′∗".contains(first), "a template has {first}");
            self.takes(first);
            self.letters.for_role(first).into()
        }
    }
}
