//! Checks factorization certificates, independently of the code that wrote them.
