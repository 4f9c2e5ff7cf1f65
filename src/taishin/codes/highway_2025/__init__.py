"""The highway bridge specifications of 2025 (道路橋示方書 令和7年), as a published report applies them."""
