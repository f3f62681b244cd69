"""The published cases, rerun through the product."""
