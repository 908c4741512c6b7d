import { readSettings, SettingError } from "@/lib/server/settings";
import { loadEnvFile } from "./env-file";
import { serve } from "./serve";

export async function main(projectDir: string): Promise<void> {
  try {
    loadEnvFile(".env", process.env);
    await serve(projectDir, readSettings(process.env));
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    console.error(`Eventdesk cannot start. ${error.message}`);
    process.exit(1);
  }
}
