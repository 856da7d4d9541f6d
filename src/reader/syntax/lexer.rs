//! Characters to tokens. Every character becomes a token, is spacing, or is refused.

use super::characters::{lowered, raised, vulgar_fraction};
use super::homonyms::resolve;
use super::notation::Notation;
use super::numbers::{digits_end, numeral};
use super::tokens::{Kind, Token};
use super::words::{self, IDENTITY, is_letter};
use crate::algebra::exact::rational::Rational;
use crate::reader::flaw::{Flaw, Span};
use crate::reader::refusal::{Cause, Slot};

/// In a sum, a run of this many letters is a name, and no product.
const NAME_LENGTH: usize = 4;

/// The tokens of the body, without the label of a field.
pub fn split(text: &[char], body: Span, slot: Slot, notation: Notation) -> Result<Vec<Token>, Flaw> {
    let mut tokens = Lexer::new(&text[..body.end], body.start, slot, notation).all()?;
    if slot == Slot::Sum {
        return resolve(tokens, text, notation);
    }
    tokens.drain(..label_length(&tokens, slot));
    Ok(tokens)
}

/// The tokens of a leading `f(x) =`, `f =` or `x =`.
fn label_length(tokens: &[Token], slot: Slot) -> usize {
    let kinds: Vec<&Kind> = tokens.iter().take(5).map(|token| &token.kind).collect();
    match kinds[..] {
        [Kind::Letter(name), Kind::Equals, ..] if slot.is_number() || "fgpqFGPQ".contains(*name) => 2,
        [Kind::Letter(_), Kind::Open(_), Kind::Letter(_), Kind::Close(_), Kind::Equals] if !slot.is_number() => 5,
        _ => 0,
    }
}

struct Lexer<'a> {
    text: &'a [char],
    at: usize,
    tokens: Vec<Token>,
    slot: Slot,
    notation: Notation,
    /// Whether a comma stands between arguments, and so marks no decimals.
    commas_separate: bool,
}

impl<'a> Lexer<'a> {
    fn new(text: &'a [char], at: usize, slot: Slot, notation: Notation) -> Self {
        Self { text, at, tokens: Vec::new(), slot, notation, commas_separate: slot == Slot::Sum }
    }

    fn all(mut self) -> Result<Vec<Token>, Flaw> {
        while let Some(&c) = self.text.get(self.at) {
            self.at = self.read(c)?;
        }
        Ok(self.tokens)
    }

    fn is_sum(&self) -> bool {
        self.slot == Slot::Sum
    }

    /// Reads what starts with `c`, and returns where it ends.
    fn read(&mut self, c: char) -> Result<usize, Flaw> {
        let (next, following) = (self.at + 1, self.text.get(self.at + 1).copied());
        if let Some((kind, end)) = self.sign_of_head().filter(|_| self.is_sum() && !is_letter(c) && c != '\\') {
            return Ok(self.push(kind, end));
        }
        Ok(match c {
            ' ' | '~' => next,
            // Maxima marks its nouns and its constants.
            '\'' if self.is_sum() && following.is_some_and(is_letter) => next,
            '%' if self.is_sum() && following.is_some_and(is_letter) => match self.run(next, is_letter) {
                (name, end) if name == "pi" => self.push(Kind::Pi, end),
                (name, end) => match words::real_function(&format!("%{name}"), 0) {
                    Some(usual) => self.push(Kind::Constant(usual), end),
                    None => return Err(Flaw::new(Cause::Irrational(format!("%{name}")), self.at..end)),
                },
            },
            '+' => self.push(Kind::Plus, next),
            '-' => self.push(Kind::Minus, next),
            '*' if following == Some('*') => self.push(Kind::Caret, next + 1),
            '*' => self.push(Kind::Times, next),
            '/' => self.push(Kind::Slash, next),
            '^' => self.push(Kind::Caret, next),
            '=' => self.push(Kind::Equals, next),
            ',' if self.commas_separate => self.push(Kind::Comma, next),
            ':' if following == Some('=') => self.push(Kind::Equals, next + 1),
            '(' | '[' | '{' => self.push(Kind::Open(c), next),
            ')' | ']' | '}' => self.push(Kind::Close(c), next),
            '⌊' | '⌈' if self.is_sum() => self.push(Kind::Open(c), next),
            '⌋' | '⌉' if self.is_sum() => self.push(Kind::Close(c), next),
            '\\' => self.command()?,
            '√' | '∞' => self.word(&c.to_string(), next)?,
            '!' if self.is_sum() && following == Some('!') => self.push(Kind::Bang { double: true }, next + 1),
            '!' if self.is_sum() => self.push(Kind::Bang { double: false }, next),
            'Γ' if self.is_sum() => self.word("gamma", next)?,
            ';' if self.is_sum() && self.text[next..].windows(2).any(|pair| pair == [')', '_']) => {
                return Err(Flaw::new(Cause::QSeries, self.at..next));
            }
            '!' | 'Γ' => return Err(Flaw::new(Cause::NotRationalFunction(c.to_string()), self.at..next)),
            _ if c.is_ascii_digit() || (c == '.' && digits_end(self.text, next) > next) => {
                let (value, end) = numeral(self.text, self.at, self.commas_separate)?;
                self.push(Kind::Numeral(value), end)
            }
            _ if lowered(c).is_some() => self.script(Kind::Caret, lowered)?,
            _ if self.is_sum() && raised(c).is_some() => self.script(Kind::Underscore, raised)?,
            _ if is_letter(c) => {
                let (word, end) = self.run(self.at, is_letter);
                let (long, long_end) = self.run(self.at, |c| c.is_ascii_alphanumeric() || c == '_');
                match words::factorial(&long).filter(|_| self.is_sum() && self.is_call_at(long_end, &long)) {
                    Some(name) => self.push(Kind::Function(name.to_owned()), long_end),
                    None => match words::real_function(&long, 0)
                        .filter(|_| self.is_sum() && !self.is_call_at(long_end, &long))
                    {
                        Some(usual) => self.push(Kind::Constant(usual), long_end),
                        None => self.word(&word, end)?,
                    },
                }
            }
            _ => match vulgar_fraction(c) {
                Some((numer, denom)) => self.push(Kind::Fraction(Rational::new(numer, denom)), next),
                None => return Err(Flaw::new(Cause::UnexpectedCharacter(c), self.at..next)),
            },
        })
    }

    /// Whether a bracket opens here. C is a binomial only with two arguments.
    fn is_call_at(&self, at: usize, name: &str) -> bool {
        let mut depth = 0;
        let mut inside = self.text[at..].iter().map_while(|c| {
            depth += i32::from("([".contains(*c)) - i32::from(")]".contains(*c));
            (depth > 0).then_some((*c, depth))
        });
        inside.any(|place| name != "C" || place == (',', 1))
    }

    /// The longest sign of a range that starts here.
    fn sign_of_head(&self) -> Option<(Kind, usize)> {
        (self.at + 1..=self.text.len().min(self.at + 3))
            .rev()
            .find_map(|end| Some((words::in_head(&self.text[self.at..end].iter().collect::<String>())?, end)))
    }

    fn push(&mut self, kind: Kind, end: usize) -> usize {
        self.tokens.push(Token { kind, span: self.at..end });
        end
    }

    fn run(&self, from: usize, belongs: impl Fn(char) -> bool) -> (String, usize) {
        let run: String = self.text.iter().skip(from).take_while(|c| belongs(**c)).collect();
        let end = from + run.chars().count();
        (run, end)
    }

    /// A run of raised or of lowered characters, as its sign and a group.
    fn script(&mut self, sign: Kind, plain: fn(char) -> Option<char>) -> Result<usize, Flaw> {
        let (run, end) = self.run(self.at, |c| plain(c).is_some());
        let inner: Vec<char> = run.chars().filter_map(plain).collect();
        let inner = Lexer::new(&inner, 0, self.slot, self.notation)
            .all()
            .map_err(|flaw| Flaw::new(flaw.cause, self.at..end))?;
        let kinds = [sign, Kind::Open('{')].into_iter().chain(inner.into_iter().map(|token| token.kind));
        kinds.for_each(|kind| _ = self.push(kind, end));
        Ok(self.push(Kind::Close('}'), end))
    }

    fn command(&mut self) -> Result<usize, Flaw> {
        let (name, end) = self.run(self.at + 1, |c| c.is_ascii_alphabetic());
        let end = if name.is_empty() { (end + 1).min(self.text.len()) } else { end };
        let command: String = self.text[self.at..end].iter().collect();
        if let Some(kind) = words::in_head(&command).filter(|_| self.is_sum()) {
            return Ok(self.push(kind, end));
        }
        Ok(match &command[1..] {
            "," | ";" | ":" | "!" | " " => end,
            "{" => self.push(Kind::Open('{'), end),
            "}" => self.push(Kind::Close('}'), end),
            "lfloor" if self.is_sum() => self.push(Kind::Open('⌊'), end),
            "rfloor" if self.is_sum() => self.push(Kind::Close('⌋'), end),
            "lceil" if self.is_sum() => self.push(Kind::Open('⌈'), end),
            "rceil" if self.is_sum() => self.push(Kind::Close('⌉'), end),
            "choose" if self.is_sum() => self.push(Kind::Choose, end),
            "frac" | "tfrac" | "dfrac" | "cfrac" => self.push(Kind::Frac, end),
            "over" => self.push(Kind::Over, end),
            "cdot" | "times" => self.push(Kind::Times, end),
            "div" => self.push(Kind::Slash, end),
            name if words::is_spacing(name) => end,
            name if words::is_font(name) => self.in_font(end)?,
            // Mathematica's \[Infinity] and \[Theta].
            "[" if self.text.get(self.run(end, is_letter).1) == Some(&']') => {
                let (name, close) = self.run(end, is_letter);
                let name = name.strip_prefix("Capital").map_or(name.to_ascii_lowercase(), str::to_owned);
                self.name(&name, &command, close + 1)?
            }
            name => self.name(name, &command, end)?,
        })
    }

    /// A word in another font is that word, with no group about it.
    fn in_font(&mut self, end: usize) -> Result<usize, Flaw> {
        let open = self.run(end, |c| c == ' ').1;
        let (inside, close) = self.run(open + 1, |c| c == ' ' || is_letter(c));
        let is_word = self.text.get(open) == Some(&'{') && self.text.get(close) == Some(&'}');
        if is_word && !inside.trim().contains(' ') { self.word(inside.trim(), close + 1) } else { Ok(end) }
    }

    /// What a command stands for. In a sum, whether ζ and ψ are functions is settled once all tokens are known.
    fn name(&mut self, name: &str, command: &str, end: usize) -> Result<usize, Flaw> {
        let has_bracket = || {
            self.text[end..].iter().find(|c| **c != ' ') == Some(&'(')
                || self.text[end..].starts_with(&['\\', 'l', 'e'])
        };
        let is_function = name != "gamma" && (self.is_sum() || has_bracket());
        let letter = words::greek_letter(name).map(Kind::Letter);
        match if is_function { words::name(name).or(letter) } else { letter.or(words::name(name)) } {
            Some(kind) => self.allowed(kind, name, end),
            None => Err(Flaw::new(Cause::UnknownCommand(command.to_owned()), self.at..end)),
        }
    }

    /// The fields f, g, ε and x have no use for most functions, nor for π and ∞.
    fn allowed(&mut self, kind: Kind, word: &str, end: usize) -> Result<usize, Flaw> {
        let cause = match &kind {
            _ if self.is_sum() => None,
            Kind::Function(name) if name == "pow" || name == "rational" => None,
            Kind::Function(_) => Some(Cause::NotRationalFunction(word.to_owned())),
            Kind::Pi | Kind::Infinity => Some(Cause::Irrational(word.to_owned())),
            Kind::Sigma => Some(Cause::NotANumber),
            _ => None,
        };
        self.commas_separate |= matches!(kind, Kind::Function(_));
        cause.map_or(Ok(()), |cause| Err(Flaw::new(cause, self.at..end)))?;
        Ok(self.push(kind, end))
    }

    /// A name that we know, or else a product of letters.
    fn word(&mut self, word: &str, end: usize) -> Result<usize, Flaw> {
        // In ln+1 and in+1 no function and no range can be meant.
        let is_product =
            matches!(word, "ln" | "lg" | "in") && self.text.get(end).is_some_and(|c| "+-)}/*".contains(*c));
        if let Some(kind) = words::name(word).filter(|_| !is_product) {
            return self.allowed(kind, word, end);
        }
        if matches!(word, "eps" | "epsilon") && matches!(self.slot, Slot::Eps | Slot::Sum) {
            return Ok(self.push(Kind::Letter('ε'), end));
        }
        if self.is_sum()
            && !is_product
            && let Some(end) = self.word_of_sum(word, end)?
        {
            return Ok(end);
        }
        let is_plain = end - self.at == word.chars().count();
        for letter in word.chars() {
            let end = if is_plain { self.at + 1 } else { end };
            self.allowed(if letter == 'π' { Kind::Pi } else { Kind::Letter(letter) }, "π", end)?;
            self.at += usize::from(is_plain);
        }
        Ok(end)
    }

    /// `nu` may be ν or n·u. Each fix changes it wherever it stands.
    fn letter_or_product(&self, word: &str, letter: char, end: usize) -> Flaw {
        let words = || self.text.chunk_by(|a, b| is_letter(*a) == is_letter(*b)).map(String::from_iter);
        let product = format!("{}*{}", &word[..1], &word[1..]);
        [letter.to_string(), product].into_iter().fold(
            Flaw::new(Cause::AmbiguousName(word.to_owned()), self.at..end),
            |flaw, reading| {
                let mended: String = words().map(|other| if other == word { reading.clone() } else { other }).collect();
                flaw.or_write(0..self.text.len(), mended)
            },
        )
    }

    fn word_of_sum(&mut self, word: &str, end: usize) -> Result<Option<usize>, Flaw> {
        let (following, length) = (self.text.get(end), word.chars().count());
        let is_call = matches!(following, Some('(' | '['));
        let greek = match words::greek_letter(word) {
            Some(letter) if length > 2 || self.notation.has_long_names() => Some(Kind::Letter(letter)),
            Some(letter) if self.notation != Notation::Latex => return Err(self.letter_or_product(word, letter, end)),
            _ => None,
        };
        if let Some(kind) = words::in_head(word).or(greek) {
            return Ok(Some(self.push(kind, end)));
        }
        let kind = match word {
            _ if words::is_module(word) && following == Some(&'.') => return Ok(Some(end + 1)),
            _ if words::is_conversion(word) && is_call => Kind::Function(IDENTITY.to_owned()),
            "minf" => {
                self.push(Kind::Minus, end);
                Kind::Infinity
            }
            _ if length >= NAME_LENGTH - 1 && is_call => Kind::Function(word.to_owned()),
            _ if length >= NAME_LENGTH => return Err(Flaw::new(Cause::UnknownName(word.to_owned()), self.at..end)),
            _ => return Ok(None),
        };
        Ok(Some(self.push(kind, end)))
    }
}
