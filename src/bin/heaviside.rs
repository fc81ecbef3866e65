//! The `heaviside` command.

fn main() -> std::process::ExitCode {
    heaviside::cli::main(None)
}
