//! From the results of independent rounds to an estimate and its 90% interval. All are logarithms.

use super::number::{LN_ZERO, ln_sum};

pub(crate) struct Interval {
    pub value: f64,
    pub low: f64,
    pub high: f64,
    pub is_reliable: bool,
}

impl Interval {
    pub fn of(rounds: &[f64]) -> Self {
        // Fewer rounds than this, or as many that carry nearly all weight, say little about the spread.
        const ENOUGH: f64 = 5.0;
        let (count, sum) = (rounds.len() as f64, rounds.iter().copied().fold(LN_ZERO, ln_sum));
        let value = sum - count.max(1.0).ln();
        if sum == LN_ZERO || rounds.len() < 2 {
            return Self { value, low: LN_ZERO, high: f64::INFINITY, is_reliable: false };
        }
        let moment = |power| {
            rounds.iter().map(|round| ((round - value).exp() - 1.0).powi(power)).sum::<f64>()
                / count
        };
        let (variance, error) = (moment(2), (moment(2) / (count - 1.0)).sqrt());
        // The 95% point of Student's t, by its expansion around the normal one.
        let freedom = count - 1.0;
        let width =
            error * (1.645 + 1.524 / freedom + 1.42 / freedom.powi(2) + 1.725 / freedom.powi(3));
        // Rounds are skewed: most fall short, and a rare one makes up for it. So the interval is a factor
        // either way, and reaches further up the more skewed they are.
        let skew = if variance > 0.0 { moment(3).max(0.0) / variance.powf(1.5) } else { 0.0 };
        let high = value + width * (1.0 + skew / count.sqrt());
        Self { value, low: value - width, high, is_reliable: count / (1.0 + variance) >= ENOUGH }
    }
}
