//! `heaviside fourier` as a command of its own.

fn main() -> std::process::ExitCode {
    heaviside::cli::main(Some("fourier"))
}
