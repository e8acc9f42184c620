"""One file of routes for each step of the year, as `web/app/steps` has one script for each."""
