//! Prints a profile as two tables.

use std::fmt::{self, Formatter};

use super::Profile;

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let gas_used = self.gas_used();
        let width = gas_used.to_string().len().max("total".len());
        let share = |gas: u64| 100.0 * gas as f64 / gas_used as f64;

        write!(
            f,
            "{:>width$}       %  {:>width$}  function",
            "total", "own"
        )?;
        for row in self.by_function() {
            let (total, share, own) = (row.total, share(row.total), row.own);
            write!(f, "\n{total:>width$}  {share:5.1}%  {own:>width$}  ")?;
            match row.file {
                "" => write!(f, "[{}]", row.function)?,
                file => write!(f, "{} ({file})", row.function)?,
            }
        }

        write!(f, "\n\n{:>width$}       %  line", "own")?;
        for row in self.by_line().iter().filter(|row| row.own > 0) {
            write!(f, "\n{:>width$}  {:5.1}%  ", row.own, share(row.own))?;
            match row.file {
                "" => write!(f, "[{}]", row.function)?,
                file => write!(f, "{file}:{}, in {}", row.line, row.function)?,
            }
        }
        write!(f, "\n{gas_used:>width$}  100.0%  in all")
    }
}

impl fmt::Debug for Profile {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
