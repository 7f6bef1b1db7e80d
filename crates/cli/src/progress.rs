//! One progress line on a terminal, which appears only when the work is slow enough to need it.

use std::io::IsTerminal;
use std::sync::{LazyLock, Mutex};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const QUIET_FOR: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

static BAR: LazyLock<ProgressBar> = LazyLock::new(ProgressBar::hidden);
static RUNNING: Mutex<bool> = Mutex::new(false);

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template)
        .expect("the templates are constants")
        .progress_chars("=> ")
}

/// Shows a spinner until [`finish`].
pub fn start() {
    if !std::io::stderr().is_terminal() {
        return;
    }
    BAR.set_style(style("{spinner} working, {elapsed}"));
    *RUNNING.lock().unwrap_or_else(|poisoned| poisoned.into_inner()) = true;
    std::thread::spawn(|| {
        std::thread::sleep(QUIET_FOR);
        if RUNNING.lock().is_ok_and(|running| {
            if *running {
                BAR.set_draw_target(ProgressDrawTarget::stderr());
            }
            *running
        }) {
            BAR.enable_steady_tick(TICK);
        }
    });
}

/// Turns the spinner into a bar, for work whose size is known.
pub fn count_to(total: usize, amount_template: &str) {
    BAR.set_length(total as u64);
    BAR.set_position(0);
    BAR.set_style(style(&format!("[{{bar:30}}] {amount_template}, {{elapsed}}")));
}

pub fn advance(amount: usize) {
    BAR.inc(amount as u64);
}

/// Takes the line away for good, before results are printed.
pub fn finish() {
    *RUNNING.lock().unwrap_or_else(|poisoned| poisoned.into_inner()) = false;
    BAR.finish_and_clear();
    BAR.set_draw_target(ProgressDrawTarget::hidden());
}

pub fn suspend(print: impl FnOnce()) {
    BAR.suspend(print);
}
