use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;

use kleene_automata::Diagnostic;

use super::decode::{Decoded, Undecodable, decode};
use super::operand::Operand;
use crate::cli::Options;
use crate::failure::{Failure, Result};
use crate::messages::Message;

const TYPED_REGEX: &str = "<regex>";
const MIB: u64 = 1 << 20;
const WORTH_TWO_THREADS: u64 = 8 * MIB;

/// A text, and the name that messages call it by.
#[derive(Debug)]
pub struct Source {
    pub name: String,
    pub text: String,
    /// What there is to say about how the bytes were decoded.
    pub remarks: Vec<Diagnostic>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into(), remarks: Vec::new() }
    }

    /// The file that an operand names, or the regex that it is.
    pub fn of_operand(operand: &str, options: &Options) -> Result<Self> {
        match Operand::new(operand)? {
            Operand::File(path) => Self::read_model(path, options),
            Operand::Regex(pattern) => Ok(Self::new(TYPED_REGEX, pattern)),
        }
    }

    pub fn is_typed_regex(&self) -> bool {
        self.name == TYPED_REGEX
    }

    /// Reads a program or a list of tokens. Decoding at most triples it, so offsets fit in 32 bits.
    pub fn read_program(path: &Path, options: &Options) -> Result<Self> {
        Self::read(path, 1024 * MIB, options)
    }

    /// Reads an automaton, a grammar or a lexer.
    pub fn read_model(path: &Path, options: &Options) -> Result<Self> {
        Self::read(path, 64 * MIB, options)
    }

    fn read(path: &Path, limit: u64, options: &Options) -> Result<Self> {
        let name =
            if path == Path::new("-") { "<stdin>".to_owned() } else { path.display().to_string() };
        let bytes =
            read_bytes(path, limit).map_err(|error| Failure::file("read", &name, &error))?;
        let bytes = bytes.ok_or_else(|| {
            Failure::new(format!("limit reached: {name} is larger than {} MiB", limit / MIB))
        })?;
        let Decoded { text, guessed, malformed } =
            decode(bytes, options.encoding).map_err(|why| match why {
                Undecodable::Binary => Failure::new(format!("{name} is binary data, not text")),
                Undecodable::Utf32 => {
                    Failure::with_help(format!("{name} is in UTF-32"), "save it as UTF-8")
                }
            })?;
        let mut source = Self::new(name, text);
        if let Some(encoding) = guessed {
            let note = Diagnostic::note(format!(
                "this file is not UTF-8, and was read as {}",
                encoding.name()
            ));
            source.remarks.push(note.help("--encoding names another code page".to_owned()));
        }
        if let Some(encoding) = malformed {
            let place = source.text.find('\u{fffd}').map(|at| at..at + '\u{fffd}'.len_utf8());
            let warning =
                format!("some bytes are not valid {}, and were read as \u{fffd}", encoding.name());
            source.remarks.push(Diagnostic::warning(warning).at(place));
        }
        Ok(source)
    }

    pub fn failure(&self, diagnostic: Diagnostic) -> Failure {
        Message::about(self, diagnostic).into()
    }

    /// Prints the remarks of decoding, and then these.
    pub fn print_remarks(&self, remarks: &[Diagnostic]) {
        const MOST_SHOWN: usize = 20;
        for remark in self.remarks.iter().chain(remarks.iter().take(MOST_SHOWN)) {
            Message::about(self, remark.clone()).print();
        }
        if remarks.len() > MOST_SHOWN {
            crate::messages::note(format!(
                "{} more remarks on {} are not shown",
                remarks.len() - MOST_SHOWN,
                self.name
            ));
        }
    }
}

/// `None` if there are more than `limit` bytes.
fn read_bytes(path: &Path, limit: u64) -> io::Result<Option<Vec<u8>>> {
    let mut bytes = Vec::new();
    if path == Path::new("-") {
        io::stdin().lock().take(limit + 1).read_to_end(&mut bytes)?;
    } else {
        let mut file = File::open(path)?;
        let size = file.metadata()?.len();
        if size > limit {
            return Ok(None);
        }
        if size > WORTH_TWO_THREADS {
            bytes = read_in_halves(path, &mut file, size)?;
        }
        bytes.reserve_exact(size as usize + 1 - bytes.len());
        file.take(limit + 1).read_to_end(&mut bytes)?;
    }
    Ok((bytes.len() as u64 <= limit).then_some(bytes))
}

/// Most of the time goes on the first touch of each page of memory, and two cores can share that.
/// It leaves `file` at `size`.
fn read_in_halves(path: &Path, file: &mut File, size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; size as usize + 1];
    bytes.pop();
    let (first, second) = bytes.split_at_mut(size as usize / 2);
    file.seek(io::SeekFrom::Start(first.len() as u64))?;
    std::thread::scope(|scope| {
        let helper = scope.spawn(|| File::open(path)?.read_exact(first));
        file.read_exact(second).and(helper.join().expect("reading does not panic"))
    })?;
    Ok(bytes)
}
