// Loaded into the measured process, to report the most memory that it held.
process.on("exit", () => console.error(`peak ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`));
