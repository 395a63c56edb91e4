"""What roofs and frames share: a plane structure under all its combinations, its checks and its sheet."""
