//! The progress bar, which shows on a terminal once a run has lasted a moment.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{HumanCount, HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::note;

/// The steps of the bar.
const STEPS: f64 = 1e4;

#[derive(Clone)]
pub struct Meter {
    bar: ProgressBar,
    started: Instant,
    /// The seconds and the fraction at two earlier moments.
    marks: Arc<Mutex<[(f64, f64); 2]>>,
}

impl Meter {
    pub fn start() -> Self {
        let style = ProgressStyle::with_template("{bar:20} {percent:>2}%  {wide_msg}");
        let bar = ProgressBar::new(STEPS as u64)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        Self { bar, started: Instant::now(), marks: Arc::default() }
    }

    pub fn seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn show(&self, fraction: f64, count: u64) {
        let seconds = self.seconds();
        if fraction >= 1.0 || self.bar.is_hidden() {
            return;
        }
        // By the recent pace, since a search often ends its easy parts first and then stalls.
        let mut marks = self.marks.lock().unwrap_or_else(PoisonError::into_inner);
        if seconds > 1.5 * marks[1].0 {
            *marks = [marks[1], (seconds, fraction)];
        }
        let pace = (fraction - marks[0].1) / (seconds - marks[0].0);
        let left = Duration::try_from_secs_f64((1.0 - fraction) / pace).ok();
        let left = left
            .filter(|left| left.as_secs() < 1 << 30)
            .map_or("an unknown time".into(), |left| format!("about {}", HumanDuration(left)));
        let rate = HumanCount((count as f64 / seconds) as u64);
        self.bar.set_message(match count {
            0 => format!("{left} left"),
            u64::MAX => format!("over 10^19, {left} left"),
            _ => format!("{}, {rate}/s, {left} left", HumanCount(count)),
        });
        self.bar.set_position((fraction * STEPS) as u64);
    }

    pub fn say(&self, text: &str) {
        self.bar.suspend(|| note(text));
    }

    pub fn hide(&self) {
        self.bar.finish_and_clear();
        self.bar.set_draw_target(ProgressDrawTarget::hidden());
    }
}
