"""What `solve` needs beside the search: pins, and the words for what it found."""
