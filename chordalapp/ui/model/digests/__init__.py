"""The few cliques that matter just now, in words, since a picture has no room for every name."""
