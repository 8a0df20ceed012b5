//! The place at which a run failed, and the calls that led there.

use std::fmt::{self, Formatter};

use super::follower::Follower;
use super::map::{Map, Place};
use super::position::Position;
use crate::ExitCode;

/// A longer backtrace prints this many frames from each end.
const PRINTED_AT_EACH_END: usize = 12;

/// The place at which a run failed, and then each call that led there, inlined ones included.
///
/// It prints as one line for each frame:
///
/// ```text
/// at contracts/Pool.tolk:31:12, in amountOut
/// at contracts/Pool.tolk:58:23, in onInternalMessage
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Backtrace {
    frames: Vec<Frame>,
}

/// A place in a Tolk function. The standard library has none: its work counts with the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// The function's Tolk name.
    pub function: &'static str,
    /// The `.tolk` file, or the Rust file around inline source, named as `file!()` would name it.
    pub file: &'static str,
    /// From 1.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
    /// Set where one instruction does the work of several lines, as for two skips in a row: the
    /// first of those lines. The failure may belong to any of them.
    pub merged_from: Option<u32>,
    /// Whether the code is frozen and the file has changed since, so that the line may have moved.
    pub is_outdated: bool,
}

impl Backtrace {
    /// `None` if no function of the contract is running.
    pub(super) fn of(position: Position, follower: &Follower<'_>) -> Option<Self> {
        let frames: Vec<_> = follower.places(position).map(Frame::of).collect();
        (!frames.is_empty()).then_some(Self { frames })
    }

    /// The place of the failure, and then each caller. There is at least one.
    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    /// Its lines, after one that says what TVM means by the exit code.
    pub(crate) fn explaining(&self, exit_code: Option<ExitCode>) -> Vec<String> {
        let explanation = exit_code.and_then(ExitCode::explanation);
        let frames = self.to_string();
        explanation
            .into_iter()
            .chain(frames.lines())
            .map(str::to_owned)
            .collect()
    }
}

impl Frame {
    fn of((map, place): (&Map, Place)) -> Self {
        let point = place.point;
        // The earlier work may lie in a function that this one has called.
        let mut merged = map.inlined(place.merged);
        let merged = merged.find(|it| it.function == place.function && it.point.file == point.file);
        Self {
            function: place.function,
            file: point.file,
            line: point.line,
            column: point.column,
            merged_from: merged.map(|it| it.point.line).filter(|&it| it < point.line),
            is_outdated: !point.is_current && !point.file.starts_with('@'),
        }
    }
}

impl fmt::Display for Frame {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (file, function) = (self.file, self.function);
        write!(f, "{file}:{}:{}, in {function}", self.line, self.column)?;
        if let Some(line) = self.merged_from {
            write!(f, " (one instruction, from line {line} on)")?;
        }
        if self.is_outdated {
            f.write_str(" (as the file was when the code was frozen)")?;
        }
        Ok(())
    }
}

impl fmt::Display for Backtrace {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let hidden = PRINTED_AT_EACH_END..self.frames.len().saturating_sub(PRINTED_AT_EACH_END);
        for (index, frame) in self.frames.iter().enumerate() {
            let separator = if index == 0 { "" } else { "\n" };
            if hidden.len() < 2 || !hidden.contains(&index) {
                write!(f, "{separator}at {frame}")?;
            } else if index == hidden.start {
                write!(f, "\n… {} more calls", hidden.len())?;
            }
        }
        Ok(())
    }
}

/// On one line, since it shows inside an error that `unwrap` prints.
impl fmt::Debug for Backtrace {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.to_string().replace('\n', "; "))
    }
}
