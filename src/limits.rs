//! The limits on input, and the budgets at which long work ends with a message.

pub const INPUT_CHARACTERS: usize = 10_000;
pub const NESTING: usize = 100;
/// The macros or the functions that a text defines, how deep they call each other, and the text with all of them expanded.
pub const DEFINITIONS: usize = 100;
pub const DEFINITION_DEPTH: usize = 20;
pub const EXPANDED_CHARACTERS: usize = 10_000;
pub const DEGREE: usize = 100;
/// The longest period of the signs of a sum.
pub const PERIOD: usize = 24;
/// Where dots stand for a general term: the most first terms that need not follow it, and its longest period.
pub const IRREGULAR_WRITTEN: usize = 3;
pub const WRITTEN_PERIOD: usize = 4;
/// The terms of a sum that are written before its dots, and the sums that are joined into one.
pub const WRITTEN_TERMS: usize = 100;
pub const JOINED_SUMS: usize = 12;
/// The most terms of a series that stops.
pub const FINITE_TERMS: usize = 1000;
/// The factors of a product in a term, where the index is 0; and the first values of the index that a range may pass before one that it leaves out.
pub const FACTORS: usize = 1000;
pub const BEFORE_EXCLUDED: usize = 100;
/// The numbers, letters and operations outside a Σ, and in the other side of an equation.
pub const CONSTANT_PARTS: usize = 200;
pub const OTHER_SIDES: usize = 8;
/// Outside a Σ and on another side, the largest argument of Γ, ζ and their kin; and the largest exponent, angle or argument of exp.
#[cfg(feature = "programs")]
pub const SPECIAL_ARGUMENT: i64 = 1000;
#[cfg(feature = "programs")]
pub const ELEMENTARY_ARGUMENT: i64 = 1_000_000;
/// A guess is found with so many bits, and confirmed with at least twice as many; so is a claim, with at most these.
#[cfg(feature = "programs")]
pub const SEARCH_BITS: u32 = 320;
#[cfg(feature = "programs")]
pub const CONFIRMING_BITS: u32 = 4096;

/// Of a pasted continued fraction: the levels that follow no general term, and the digits of a number in a level.
#[cfg(feature = "programs")]
pub const FRACTION_LEVELS: usize = 1000;
#[cfg(feature = "programs")]
pub const FRACTION_DIGITS: usize = 1000;
/// The numbers, letters and operations that the definitions of its terms put into all its levels.
#[cfg(feature = "programs")]
pub const DEFINED_PARTS: usize = 50_000;

/// In a continued fraction x is one more.
pub const PARAMETERS: usize = 3;
/// With parameters as symbols: the monomials in one formula, and the bits of one of its coefficients.
#[cfg(feature = "programs")]
pub const SYMBOLIC_SIZE: (usize, u64) = (400, 400);
pub const COEFFICIENT_DIGITS: usize = 10_000;
pub const TERMS: usize = 2_000;
#[cfg(feature = "programs")]
pub const DEPTH: usize = 1_000_000;
/// The last k of which the page's CSV of errors is sure to have a row.
#[cfg(feature = "web")]
pub const EVERY_ERROR: usize = 100_000;
pub const DIGITS: usize = 1_000;
/// The most values of x that can be pinned beside the current one.
#[cfg(feature = "programs")]
pub const PINS: usize = 5;

/// The size of the exact terms of one series, as integers and as text together: in a tab, and in the command.
#[cfg(feature = "programs")]
pub const PAGE_MEGABYTES: u64 = 128;
pub const COMMAND_MEGABYTES: u64 = 4096;
/// The working precision of floating point and of balls.
pub const PRECISION_BITS: u32 = 1 << 16;
/// The factor ε^x of a number's tail is worked out exactly: from at most so many factors, to at most so many bits.
#[cfg(feature = "programs")]
pub const SCALE_FACTORS: u32 = 10_000;
#[cfg(feature = "programs")]
pub const SCALE_BITS: u64 = 200_000;
/// For the value of a pasted fraction: the sum of the degrees of its formulas times its period, and the bits of their
/// longest coefficients together.
#[cfg(feature = "programs")]
pub const FRACTION_FORMULAS: (usize, u64) = (200, 20_000);
/// The degree of the recurrence for which a slow fraction gets a series for its tail.
#[cfg(feature = "programs")]
pub const FRACTION_SERIES_DEGREE: usize = 128;
/// The most short terms that an enclosure runs through, and the bits to which a convergent is worked out exactly.
#[cfg(feature = "programs")]
pub const FRACTION_TERMS: usize = 20_000_000;
#[cfg(feature = "programs")]
pub const FRACTION_EXACT_BITS: u64 = 100_000;
/// The last column, the most bits that the coefficients of its q_k may have together, and with symbols its most monomials.
#[cfg(feature = "programs")]
pub const COLUMN: usize = 24;
#[cfg(feature = "programs")]
pub const COLUMN_BITS: u64 = 200_000;
#[cfg(feature = "programs")]
pub const COLUMN_MONOMIALS: usize = 100;
/// The terms before the start of a line of the table are added up exactly: at most so many, to at most so many bits.
#[cfg(feature = "programs")]
pub const HEAD_TERMS: usize = 1000;
#[cfg(feature = "programs")]
pub const HEAD_BITS: u64 = 20_000;
/// The series behind a pasted fraction: the degree of the recurrence that is searched, the choices of its factors, the
/// degree of a polynomial part, and the last index from which a solution or a line of a table may take over.
#[cfg(feature = "programs")]
pub const RECURRENCE_DEGREE: usize = 150;
#[cfg(feature = "programs")]
pub const RECURRENCE_BITS: u64 = 100_000;
#[cfg(feature = "programs")]
pub const FACTOR_CHOICES: usize = 200_000;
#[cfg(feature = "programs")]
pub const POLYNOMIAL_PART: usize = 60;
#[cfg(feature = "programs")]
pub const LATEST_START: usize = 300;
/// The series whose rows and diagonals are compared with it.
#[cfg(feature = "programs")]
pub const TABLES: usize = 120;
