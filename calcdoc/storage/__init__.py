"""What is stored: revisions, bags and checksums, written safely and read with care."""
