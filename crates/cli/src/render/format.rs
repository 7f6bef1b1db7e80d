use std::fmt;
use std::path::Path;

use clap::ValueEnum;

use crate::cli::Options;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[value(alias = "txt")]
    Text,
    Json,
    #[value(alias = "gv")]
    Dot,
    Svg,
    Png,
    Pdf,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    #[value(alias = "htm")]
    Html,
    Csv,
    Tsv,
    Fa,
    Jff,
}

impl Format {
    pub fn chosen(options: &Options) -> Self {
        options.format.or_else(|| Self::of_file(options.output.as_deref()?)).unwrap_or(Self::Text)
    }

    pub fn of_file(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_possible_value().map_or(Ok(()), |value| f.write_str(value.get_name()))
    }
}
