//! The places at which the sliders stop.

use crate::algebra::exact::rational::Rational;

pub const DEPTHS: [usize; 16] =
    [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 200_000, 500_000, 1_000_000];
const RATIO_SIZES: [&str; 7] = ["1/10", "1/4", "1/3", "1/2", "2/3", "3/4", "1"];

/// `p/q` as a double, for placing a slider.
pub fn approximately(text: &str) -> Option<f64> {
    let (numer, denom) = text.split_once('/').unwrap_or((text, "1"));
    let whole = |digits: &str| {
        let (sign, digits) = digits.strip_prefix('-').map_or((1.0, digits), |size| (-1.0, size));
        digits
            .chars()
            .try_fold(0.0, |value, digit| Some(10.0 * value + f64::from(digit.to_digit(10)?)))
            .map(|size| sign * size)
    };
    Some(whole(numer)? / whole(denom)?).filter(|value| !value.is_nan() && !numer.is_empty())
}

/// A stop of the slider for x, such as `2.5`, in lowest terms. `None` for any other text.
pub fn short_decimal(text: &str) -> Option<String> {
    let (whole, tenths) = text.split_once('.').unwrap_or((text, "0"));
    let is_digits =
        |part: &str, most: usize| (1..=most).contains(&part.len()) && part.bytes().all(|c| c.is_ascii_digit());
    let tenfold = approximately(&[whole, tenths].concat()).filter(|_| is_digits(whole, 2) && is_digits(tenths, 1))?;
    Some(Rational::new(tenfold as i64, 10).to_string())
}

/// Simple fractions from −1 up to 1, each with its value.
pub fn ratios() -> impl DoubleEndedIterator<Item = (String, f64)> {
    let texts = RATIO_SIZES.iter().rev().map(|size| format!("-{size}")).chain(RATIO_SIZES.map(str::to_owned));
    texts.filter_map(|text| approximately(&text).map(|value| (text, value)))
}

/// The stop nearest to this value, as text.
pub fn nearest_ratio(value: f64) -> String {
    ratios().min_by(|a, b| (a.1 - value).abs().total_cmp(&(b.1 - value).abs())).unwrap_or_default().0
}

/// The next stop above or below the value; `None` at the end.
pub fn next_ratio(value: f64, is_upwards: bool) -> Option<String> {
    const ROUNDING: f64 = 1e-9;
    let next = if is_upwards {
        ratios().find(|stop| stop.1 > value + ROUNDING)
    } else {
        ratios().rfind(|stop| stop.1 < value - ROUNDING)
    };
    next.map(|stop| stop.0)
}
