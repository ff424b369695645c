"""What AWCM components import: ``from awcm import awcm``."""
