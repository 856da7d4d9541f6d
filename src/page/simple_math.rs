//! The LaTeX that the page sets by itself: one line of numbers, letters, signs, scripts and quotients of integers.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'a> {
    Number(&'a str),
    Letter(&'a str),
    /// A bracket, a slash, or a sign that belongs to what follows.
    Mark(&'a str),
    /// A relation or a sign between two parts. It has space about it, and a line may end after it.
    Infix(&'a str),
    Ratio(&'a str, &'a str),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Level {
    Raised,
    Lowered,
}

#[derive(Debug, PartialEq)]
pub struct Atom<'a> {
    pub token: Token<'a>,
    /// A number or a letter.
    pub script: Option<(Level, Token<'a>)>,
}

const NAMED: [(&str, Token); 11] = [
    ("+", Token::Infix("+")),
    ("-", Token::Infix("−")),
    ("=", Token::Infix("=")),
    (r"\ge ", Token::Infix("≥")),
    ("(", Token::Mark("(")),
    (")", Token::Mark(")")),
    ("/", Token::Mark("/")),
    (r"\zeta", Token::Letter("ζ")),
    (r"\eta", Token::Letter("η")),
    (r"\beta", Token::Letter("β")),
    (r"\pi", Token::Letter("π")),
];

/// `None` if the text has anything else.
pub fn atoms(mut latex: &str) -> Option<Vec<Atom<'_>>> {
    let (mut atoms, mut follows_operand) = (Vec::new(), false);
    loop {
        latex = latex.trim_ascii_start();
        if latex.is_empty() {
            return Some(atoms);
        } else if let Some(rest) = latex.strip_prefix("{}") {
            (latex, follows_operand) = (rest, true);
            continue;
        }
        let token = match token(&mut latex)? {
            Token::Infix(sign @ ("+" | "−")) if !follows_operand => Token::Mark(sign),
            token => token,
        };
        let script = match latex.as_bytes().first() {
            Some(b'^') if matches!(token, Token::Letter(_)) => Some((Level::Raised, script(&mut latex)?)),
            Some(b'_') if matches!(token, Token::Letter(_)) => Some((Level::Lowered, script(&mut latex)?)),
            _ => None,
        };
        follows_operand = !matches!(token, Token::Infix(_) | Token::Mark("(" | "+" | "−"));
        atoms.push(Atom { token, script });
    }
}

fn token<'a>(latex: &mut &'a str) -> Option<Token<'a>> {
    let digits = latex.bytes().take_while(u8::is_ascii_digit).count();
    let (token, rest) = if digits > 0 {
        (Token::Number(&latex[..digits]), &latex[digits..])
    } else if latex.as_bytes().first()?.is_ascii_alphabetic() {
        (Token::Letter(&latex[..1]), &latex[1..])
    } else if let Some(mut rest) = latex.strip_prefix(r"\tfrac").or(latex.strip_prefix(r"\frac")) {
        let (Token::Number(above), Token::Number(below)) = (braced(&mut rest)?, braced(&mut rest)?) else {
            return None;
        };
        (Token::Ratio(above, below), rest)
    } else {
        let (name, token) = NAMED.iter().find(|(name, _)| latex.starts_with(name))?;
        let rest = &latex[name.len()..];
        // A longer command may begin with the same letters.
        if matches!(token, Token::Letter(_)) && rest.bytes().next().is_some_and(|next| next.is_ascii_alphabetic()) {
            return None;
        }
        (*token, rest)
    };
    *latex = rest;
    Some(token)
}

fn braced<'a>(latex: &mut &'a str) -> Option<Token<'a>> {
    let mut rest = latex.strip_prefix('{')?;
    let token = token(&mut rest)?;
    *latex = rest.strip_prefix('}')?;
    Some(token)
}

/// From its `^` or `_` on. Without braces it is one character.
fn script<'a>(latex: &mut &'a str) -> Option<Token<'a>> {
    *latex = &latex[1..];
    let token = braced(latex).or_else(|| {
        let (mut first, rest) = latex.split_at_checked(1)?;
        *latex = rest;
        token(&mut first)
    })?;
    matches!(token, Token::Number(_) | Token::Letter(_)).then_some(token)
}
