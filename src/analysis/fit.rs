//! How |η_k| falls over the last decade of k: a power law and an exponential, fitted by medians
//! (Theil–Sen), which spikes cannot drag.

use serde::{Deserialize, Serialize};

/// Shorter runs are not fitted.
pub const LEAST_DEPTH: usize = 20;
const SAMPLES: f64 = 48.0;
/// A power of k above this does not count as falling.
const FLAT_SLOPE: f64 = -0.02;

/// log10|η| ≈ intercept + slope·t, with the median distance of the samples from that line.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    pub slope: f64,
    pub intercept: f64,
    pub deviation: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    pub from: usize,
    pub to: usize,
    /// t = log10 k.
    pub power: Line,
    /// t = k.
    pub exponential: Line,
    /// Whether the errors fall both at even k and at odd k.
    pub falling: bool,
}

impl Fit {
    pub fn is_power_law(&self) -> bool {
        self.power.deviation <= self.exponential.deviation
    }

    /// log10|η_k| by the better of the two laws.
    pub fn predict(&self, k: f64) -> f64 {
        let (line, t) = if self.is_power_law() { (self.power, k.log10()) } else { (self.exponential, k) };
        line.intercept + line.slope * t
    }
}

/// Takes samples evenly in log k, of even k and of odd k apart: the two can lie on different curves.
pub struct Sampler {
    depth: usize,
    next: [f64; 2],
    samples: [Vec<(f64, f64)>; 2],
}

impl Sampler {
    pub fn new(depth: usize) -> Self {
        Self { depth, next: [(depth / 10) as f64; 2], samples: Default::default() }
    }

    pub fn offer(&mut self, k: usize, log10: f64) {
        if k as f64 >= self.next[k % 2] {
            self.samples[k % 2].push((k as f64, log10));
            self.next[k % 2] = k as f64 * 10f64.powf(SAMPLES.recip());
        }
    }

    pub fn fit(&self) -> Option<Fit> {
        let classes: Vec<&[(f64, f64)]> =
            self.samples.iter().map(Vec::as_slice).filter(|class| class.len() > 2).collect();
        (self.depth >= LEAST_DEPTH && !classes.is_empty()).then(|| {
            let (power, exponential) = (line(&classes, f64::log10), line(&classes, |k| k));
            let falling = classes.iter().all(|class| line(&[class], f64::log10).slope < FLAT_SLOPE);
            Fit { from: self.depth / 10, to: self.depth, power, exponential, falling }
        })
    }
}

/// One slope for all classes; the deviation is from each class's own parallel.
fn line(classes: &[&[(f64, f64)]], scale: fn(f64) -> f64) -> Line {
    let mut slopes = Vec::new();
    for class in classes {
        for (i, (k, y)) in class.iter().enumerate() {
            slopes.extend(
                class[..i].iter().map(|(earlier_k, earlier_y)| (y - earlier_y) / (scale(*k) - scale(*earlier_k))),
            );
        }
    }
    let slope = median(slopes);
    let (mut intercept, mut distances) = (0.0, Vec::new());
    for class in classes {
        let offsets: Vec<f64> = class.iter().map(|(k, y)| y - slope * scale(*k)).collect();
        let middle = median(offsets.clone());
        intercept += middle / classes.len() as f64;
        distances.extend(offsets.iter().map(|offset| (offset - middle).abs()));
    }
    Line { slope, intercept, deviation: median(distances) }
}

fn median(mut values: Vec<f64>) -> f64 {
    let middle = values.len() / 2;
    *values.select_nth_unstable_by(middle, f64::total_cmp).1
}
