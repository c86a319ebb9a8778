fn main() -> std::process::ExitCode {
    dubnet::run_command_line()
}
