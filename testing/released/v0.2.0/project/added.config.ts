// What this project adds to keelson.config.ts.

import { defineConfig } from '@/lib';
import { sales2 } from '@/modules/sales2/module';

export default defineConfig({ modules: [sales2] });
