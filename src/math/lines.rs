//! Where a formula may break. Relations and sums always may; anything else only if it is too wide for a line.

use super::latex::{Latex, Piece};
use super::link::Link;
use super::tree::{Binding, Head, Math};

/// The widest piece that is left whole. With a relation behind it, it still fits a line of `article`.
pub const PIECE: f64 = 300.0;
const SHORT: f64 = 130.0;
const TINY: f64 = 13.0;

/// How a piece goes on from the one before.
#[derive(Clone, Copy, PartialEq)]
pub enum Joint {
    Free,
    /// It starts with a sign that stands between the two.
    Sign,
    /// It is a factor, with no sign between them.
    Factor,
}

pub type Segment = (Piece, Joint);

pub struct Breaker<'a> {
    pub printer: Latex,
    /// A wider product breaks between its factors.
    pub product_width: f64,
    /// Gives a part that is too wide with names for its long numerals, if it can.
    pub shorten: &'a mut dyn FnMut(&Math) -> Option<Math>,
}

impl Breaker<'_> {
    /// There is at least one.
    pub fn segments(&mut self, math: &Math) -> Vec<Segment> {
        let printer = self.printer;
        match &math.head {
            Head::Chain(links) => {
                let mut segments = self.member(&math.parts[0]);
                for (link, member) in links.iter().zip(&math.parts[1..]) {
                    let sign = printer.link(*link);
                    let next = match link {
                        Link::For => vec![(printer.print(&Math::blank().link(*link, member)), Joint::Free)],
                        Link::Implies | Link::PlusMinus => after_sign(sign, self.segments(member)),
                        _ if member.head == Head::Letter('⋯') || matches!(link, Link::Mark(_) | Link::Beside) => {
                            append(&mut segments, sign.then(printer.member(*link, member)));
                            continue;
                        }
                        _ => {
                            append(&mut segments, sign);
                            self.member(member)
                        }
                    };
                    extend(&mut segments, next, 0.0);
                }
                segments
            }
            Head::Sum => {
                let mut segments = self.segments(&math.parts[0]);
                for (is_negative, size) in math.parts[1..].iter().map(Math::sign_and_size) {
                    segments.extend(after_sign(printer.sign(is_negative), self.held(size, Binding::Quotient)));
                }
                segments
            }
            _ => self.fitted(math),
        }
    }

    /// A short equation in a list stays whole.
    fn member(&mut self, math: &Math) -> Vec<Segment> {
        let whole = matches!(math.head, Head::Chain(_)).then(|| self.printer.print(math));
        whole
            .filter(|whole| whole.width <= SHORT)
            .map_or_else(|| self.segments(math), |whole| vec![(whole, Joint::Free)])
    }

    fn fitted(&mut self, math: &Math) -> Vec<Segment> {
        let (printer, whole) = (self.printer, self.printer.print(math));
        let is_product = math.sign_and_size().1.head == Head::Product;
        if whole.width <= if is_product { self.product_width } else { PIECE } {
            return vec![(whole, Joint::Free)];
        }
        let has_long_parts = is_product || matches!(math.head, Head::Negation | Head::Big(..));
        if let Some(shorter) = (!has_long_parts).then(|| (self.shorten)(math)).flatten() {
            return self.fitted(&shorter);
        }
        match (&math.head, &math.parts[..]) {
            (Head::Negation, [size]) => led_by(Piece::new("-", 8.0), self.held(size, Binding::Quotient)),
            (Head::Product, factors) => self.product(factors),
            (Head::Quotient | Head::Level(_), [above, below]) => {
                let reciprocal = Math::from(1).over(below);
                if printer.print(&reciprocal).width <= PIECE {
                    return self.fitted(&reciprocal.times(above));
                }
                let below = led_by(Piece::new(r"\big/ ", 6.0), self.bracketed(below));
                [self.held(above, Binding::Product), below].concat()
            }
            (Head::Power, [base, exponent]) => followed_by(self.bracketed(base), printer.script('^', exponent)),
            (Head::Big(operator, index), [term, bounds @ ..]) => {
                let bounds: Vec<Math> = bounds.iter().map(|bound| self.short(bound)).collect();
                let term = if term.binding() == Binding::Sum { self.bracketed(term) } else { self.fitted(term) };
                [vec![(printer.operator(*operator, *index, &bounds), Joint::Free)], term].concat()
            }
            _ => vec![(whole, Joint::Free)],
        }
    }

    fn short(&mut self, math: &Math) -> Math {
        (math.width() > SHORT).then(|| (self.shorten)(math)).flatten().unwrap_or_else(|| math.clone())
    }

    /// Neighbours stay together while they are narrow.
    fn product(&mut self, factors: &[Math]) -> Vec<Segment> {
        let mut segments = self.held(&factors[0], Binding::of_factor(factors, 0));
        for (place, pair) in (1..).zip(factors.windows(2)) {
            let (between, mut next) =
                (self.printer.between(&pair[0], &pair[1]), self.held(&pair[1], Binding::of_factor(factors, place)));
            next[0].1 = if between.latex.is_empty() { Joint::Factor } else { Joint::Free };
            append(&mut segments, between);
            extend(&mut segments, next, self.product_width);
        }
        segments
    }

    fn held(&mut self, math: &Math, least: Binding) -> Vec<Segment> {
        if self.printer.needs_brackets(math, least) { self.bracketed(math) } else { self.segments(math) }
    }

    fn bracketed(&mut self, math: &Math) -> Vec<Segment> {
        let whole = self.printer.held(math, Binding::Atom);
        if whole.width <= self.product_width {
            return vec![(whole, Joint::Free)];
        }
        followed_by(led_by(Piece::new(r"\bigl(", 5.0), self.segments(math)), Piece::new(r"\bigr)", 5.0))
    }
}

fn led_by(sign: Piece, mut segments: Vec<Segment>) -> Vec<Segment> {
    segments[0].0 = sign.then(std::mem::take(&mut segments[0].0));
    segments
}

fn after_sign(sign: Piece, mut segments: Vec<Segment>) -> Vec<Segment> {
    segments[0].1 = Joint::Sign;
    led_by(sign, segments)
}

fn append(segments: &mut [Segment], piece: Piece) {
    if let Some((last, _)) = segments.last_mut() {
        *last = std::mem::take(last).then(piece);
    }
}

/// The two pieces that meet become one if they are at most so wide, or if the second is too small to start a line.
fn extend(segments: &mut Vec<Segment>, mut next: Vec<Segment>, most_width: f64) {
    let both = segments.last().map_or(0.0, |(last, _)| last.width) + next[0].0.width;
    if both <= most_width || (next[0].0.width < TINY && both <= PIECE) {
        append(segments, next.remove(0).0);
    }
    segments.extend(next);
}

fn followed_by(mut segments: Vec<Segment>, piece: Piece) -> Vec<Segment> {
    append(&mut segments, piece);
    segments
}
