//! Shell completions and the manual page, both made from the definitions of the commands.

use std::io::{self, Write};

use clap::{Args, CommandFactory};
use clap_mangen::Man;

use super::Arguments;
use crate::console;
use crate::failure::Status;

pub const COMPLETIONS_EXAMPLES: &str = "Examples:
  irred completions bash > ~/.local/share/bash-completion/completions/irred
  irred completions fish > ~/.config/fish/completions/irred.fish";

pub const MAN_EXAMPLES: &str = "Examples:
  irred man > ~/.local/share/man/man1/irred.1";

#[derive(Args)]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self) -> Status {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "irred", &mut script);
        console::results(&script);
        Status::Done
    }
}

pub fn page() -> Status {
    let mut page = Vec::new();
    // Writing to memory cannot fail.
    let _ = write_page(&mut page);
    console::results(&page);
    Status::Done
}

/// One page, with a section for each command.
fn write_page(page: &mut Vec<u8>) -> io::Result<()> {
    let program = Arguments::command();
    let man = Man::new(program.clone());
    man.render_title(page)?;
    man.render_name_section(page)?;
    man.render_synopsis_section(page)?;
    man.render_options_section(page)?;
    write_verbatim(page, "OVERVIEW", &program.get_after_help().map(ToString::to_string).unwrap_or_default())?;
    for command in program.get_subcommands() {
        let name = format!("irred {}", command.get_name());
        let help = command.clone().bin_name(&name).disable_help_flag(true).render_help();
        write_verbatim(page, &name.to_uppercase(), &help.to_string())?;
    }
    man.render_version_section(page)
}

fn write_verbatim(page: &mut Vec<u8>, title: &str, text: &str) -> io::Result<()> {
    writeln!(page, ".SH \"{title}\"")?;
    for line in text.lines() {
        writeln!(page, "\\&{}\n.br", line.replace('\\', "\\e").replace('-', "\\-"))?;
    }
    Ok(())
}
