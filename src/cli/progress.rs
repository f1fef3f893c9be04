//! A progress bar for work that lasts over a second.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::source::Progress;

const DELAY: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(100);

/// Shows `Progress` on standard error until it is dropped.
pub struct Bar(Option<(Sender<()>, JoinHandle<()>)>);

impl Bar {
    pub fn start(progress: Arc<Progress>) -> Bar {
        let (stop, stopped) = mpsc::channel();
        let thread = thread::Builder::new().spawn(move || {
            let is_running = |wait| stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
            if !is_running(DELAY) {
                return;
            }
            let style = ProgressStyle::with_template("{msg} {wide_bar} {human_pos}/{human_len}");
            let bar = ProgressBar::new(0)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
            while is_running(REFRESH) {
                let (task, done, total) = progress.snapshot();
                bar.set_length(total as u64);
                bar.set_position(done as u64);
                bar.set_message(task);
            }
            bar.finish_and_clear();
        });
        Bar(thread.ok().map(|thread| (stop, thread)))
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some((stop, thread)) = self.0.take() {
            drop(stop);
            _ = thread.join();
        }
    }
}
