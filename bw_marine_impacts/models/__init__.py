"""The science, as pure functions on numbers and arrays. Nothing here touches a project."""
