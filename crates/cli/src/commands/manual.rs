//! `completions` and `man`. Both generators write to a buffer, since one panics on a closed pipe.

use std::io::Write;

use clap::CommandFactory;

use crate::cli::{Cli, Options};
use crate::document::Answer;
use crate::failure::Result;
use crate::output::Output;

/// Print shell completions
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  kleene completions bash > ~/.local/share/bash-completion/completions/kleene"
)]
pub struct CompletionsArgs {
    shell: clap_complete::Shell,
}

pub fn completions(args: &CompletionsArgs, options: &Options) -> Result<Answer> {
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "kleene", &mut script);
    publish(&script, options)
}

/// One page, with a section for each command.
pub fn man(options: &Options) -> Result<Answer> {
    let (command, mut page) = (Cli::command(), Vec::new());
    let main = clap_mangen::Man::new(command.clone());
    main.render_title(&mut page)?;
    main.render_name_section(&mut page)?;
    main.render_synopsis_section(&mut page)?;
    main.render_description_section(&mut page)?;
    main.render_options_section(&mut page)?;
    main.render_extra_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        writeln!(page, ".SH \"KLEENE {}\"\n.nf", name.to_uppercase())?;
        let help = subcommand
            .clone()
            .bin_name(format!("kleene {name}"))
            .disable_help_flag(true)
            .term_width(72)
            .render_help()
            .to_string();
        for line in help.lines() {
            let escaped = line.chars().map(|c| match c {
                '\\' => "\\e".to_owned(),
                '-' => "\\-".to_owned(),
                '\'' => "\\(aq".to_owned(),
                _ if c.is_ascii() => c.to_string(),
                _ => format!("\\[u{:04X}]", c as u32),
            });
            writeln!(page, "\\&{}", escaped.collect::<String>())?;
        }
        writeln!(page, ".fi")?;
    }
    publish(&page, options)
}

fn publish(bytes: &[u8], options: &Options) -> Result<Answer> {
    let mut output = Output::open(options.output.as_deref())?;
    output.writer.write_all(bytes)?;
    output.commit().map(|()| Answer::Yes)
}
