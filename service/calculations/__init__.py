"""From a request, through the core, to a response. One module for each kind."""
