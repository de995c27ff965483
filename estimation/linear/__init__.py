"""The linear filter, which alone splits a river into the open loop and a departure from it."""
